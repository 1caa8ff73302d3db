//! Tables of results.

use yew::prelude::*;

/// A region that scrolls by pointer or keyboard when its contents are too large.
pub fn scroller(label: &str, contents: Html) -> Html {
    html! {
        <div class="scroller" role="group" tabindex="0" aria-label={label.to_owned()}>
            { contents }
        </div>
    }
}

/// A table whose first row and first column are headers.
pub fn table(label: &str, rows: &[Vec<String>]) -> Html {
    rich_table(
        label,
        rows.iter()
            .map(|row| row.iter().map(|cell| Html::from(cell.clone())).collect())
            .collect(),
    )
}

/// How many decimal places a cell has, if it is a plain number.
fn places(cell: &Html) -> Option<usize> {
    let Html::VText(cell) = cell else { return None };
    let (whole, decimals) = cell.text.split_once('.').unwrap_or((&cell.text, ""));
    let is_number = |text: &str| {
        text.chars()
            .all(|c| c.is_ascii_digit() || "−-,".contains(c))
    };
    (whole.ends_with(|c: char| c.is_ascii_digit()) && is_number(whole) && is_number(decimals))
        .then_some(decimals.len())
}

/// Pads the plain numbers among `cells` with zeros, so that their points stand in line.
pub fn align_decimals<'a>(cells: impl IntoIterator<Item = &'a mut Html>) {
    let numbers: Vec<_> = cells
        .into_iter()
        .filter_map(|cell| Some((places(cell)?, cell)))
        .collect();
    let most = numbers.iter().map(|number| number.0).max().unwrap_or(0);
    for (places, cell) in numbers {
        if let Html::VText(cell) = cell
            && places < most
        {
            let point = if places == 0 { "." } else { "" };
            cell.text = format!("{}{point}{}", cell.text, "0".repeat(most - places)).into();
        }
    }
}

pub fn rich_table(label: &str, mut rows: Vec<Vec<Html>>) -> Html {
    for column in 1..rows.first().map_or(0, Vec::len) {
        align_decimals(
            rows.iter_mut()
                .skip(1)
                .filter_map(|row| row.get_mut(column)),
        );
    }
    let mut lines = rows.into_iter().enumerate().map(|(row, cells)| {
        let cell = |(column, contents): (usize, Html)| match (row, column) {
            (0, _) => html! { <th scope="col">{ contents }</th> },
            (_, 0) => html! { <th scope="row">{ contents }</th> },
            _ => html! { <td>{ contents }</td> },
        };
        html! { <tr>{ cells.into_iter().enumerate().map(cell).collect::<Html>() }</tr> }
    });
    scroller(
        label,
        html! {
            <table class="data">
                <thead>{ lines.next() }</thead>
                <tbody>{ lines.collect::<Html>() }</tbody>
            </table>
        },
    )
}
