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

pub fn rich_table(label: &str, rows: Vec<Vec<Html>>) -> Html {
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
