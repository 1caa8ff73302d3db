//! The cells of the grid that are near its view.

use yew::prelude::*;

use super::layout::{Block, Layout, Spot};
use super::sizes::Sizes;
use super::track::Track;
use crate::builder::field::input;
use crate::state::Store;

#[derive(Clone, Copy)]
pub struct Sheet {
    pub layout: Layout,
    pub sizes: Sizes,
    pub down: Track,
    pub across: Track,
}

impl Sheet {
    fn cell(&self, store: &UseReducerHandle<Store>, spot: Spot, block: Option<&Block>) -> Html {
        let contents = match self.layout.field(spot) {
            Some(field) => input(store, field, store.work.draft.placeholder(field)),
            None if spot.column == 0 => "Values".into(),
            None => "Count".into(),
        };
        let kind = match spot.column {
            0 => "names",
            column if column < self.layout.lead => "counts",
            _ => "values",
        };
        let class = classes!(
            kind,
            block.filter(|block| block.contains(spot)).map(|_| "chosen")
        );
        let left = spot
            .column
            .checked_sub(1)
            .map(|index| self.sizes.names as f64 + self.across.position(index));
        html! {
            <div
                key={spot.column}
                {class}
                style={left.map(|left| format!("left:{left}px"))}
                data-spot={spot.attribute()}
            >
                { contents }
            </div>
        }
    }

    fn line(&self, store: &UseReducerHandle<Store>, line: usize, block: Option<&Block>) -> Html {
        let columns = [0]
            .into_iter()
            .chain(self.across.rendered().map(|index| index + 1));
        let top = line.checked_sub(1).map_or(0.0, |row| {
            self.sizes.height as f64 + self.down.position(row)
        });
        html! {
            <div
                key={line}
                class={if line == 0 { "line head" } else { "line" }}
                style={format!("top:{top}px")}
            >
                { for columns.map(|column| self.cell(store, Spot { line, column }, block)) }
            </div>
        }
    }

    pub fn view(&self, store: &UseReducerHandle<Store>, block: Option<&Block>) -> Html {
        let Sizes {
            height,
            names,
            values,
        } = self.sizes;
        let style = format!(
            "--line:{height}px;--names:{names}px;--cell:{values}px;width:{}px;height:{}px",
            names as f64 + self.across.length(),
            height as f64 + self.down.length(),
        );
        let lines = [0]
            .into_iter()
            .chain(self.down.rendered().map(|row| row + 1));
        html! {
            <div class="sheet" {style}>{ for lines.map(|line| self.line(store, line, block)) }</div>
        }
    }
}
