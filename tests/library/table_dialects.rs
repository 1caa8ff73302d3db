//! Tables from notes, papers and notebooks.

use std::cell::Cell;

use proptest::collection::vec;
use proptest::sample::select;
use stockpile::formats::export::Format;
use stockpile::formats::table::{Choices, read};
use stockpile::{Game, Market, Number, Options};

use crate::support::check;
use crate::table_roles::chosen;
use crate::tables::{TWO_BUYERS, outcome, plain, values};

fn labels(game: &Game) -> String {
    let names = (0..game.rows()).map(|row| game.name(row).unwrap_or_default());
    let periods = (0..game.periods()).map(|period| game.period_name(period).unwrap_or_default());
    format!(
        "{} | {}",
        names.collect::<Vec<_>>().join(", "),
        periods.collect::<Vec<_>>().join(", ")
    )
}

/// Each text is the two-buyer game with these names and periods, and gets no warning.
fn assert_two_buyers(cases: &[(&str, &str)]) {
    let found = |text: &str| {
        format!(
            "{} {}",
            chosen(text, &[]),
            plain(text).game.as_ref().map(labels).unwrap_or_default()
        )
    };
    let wrong = cases
        .iter()
        .filter(|case| found(case.0) != format!("{TWO_BUYERS} {}", case.1));
    let wrong: Vec<_> = wrong
        .map(|case| format!("{}\n=> {}\n", case.0, found(case.0)))
        .collect();
    assert!(wrong.is_empty(), "\n{}", wrong.join("\n"));
}

fn assert_says(cases: &[(&str, &str)]) {
    let wrong = cases
        .iter()
        .filter(|case| !chosen(case.0, &[]).contains(case.1));
    let wrong: Vec<_> = wrong
        .map(|case| format!("{}\n=> {}\n", case.0, chosen(case.0, &[])))
        .collect();
    assert!(wrong.is_empty(), "\n{}", wrong.join("\n"));
}

const FLOAT: &str = r"\begin{table}[ht] % a & b \\
\caption[Short]{Two \emph{buyers}}
\begin{tabular}{|c||c|c|}
\hline
\textbf{Consumer} & \textbf{Value at t=1} &\textbf{Value at t=2} \\
\hline
\textbf{1} & 17 & 15 \\ % 3 & 4
\hline
\textbf{2} & 10 & 4 \\
\hline
\end{tabular}\label{tab:two}
\end{table}";

#[test]
fn latex_is_read_whole_or_as_bare_rows() {
    assert_two_buyers(&[
        (FLOAT, ",  | Value at t=1, Value at t=2"),
        (r"A & 17 & 15 \\ B & 10 & 4", "A, B | , "),
        (
            "Smith \\& Co & 17 & 15\nH\\^otel & 10 & 4",
            "Smith & Co, Hôtel | , ",
        ),
        (
            "17 & 15 \\\\[2pt]\n10 & 4 \\\\\n\\hline\n\\end{tabular}",
            ",  | , ",
        ),
        (
            r"\[ V = \begin{pmatrix} 17 & 15 \\ 10 & 4 \end{pmatrix} \]",
            ",  | , ",
        ),
        (
            r"\begin{tabularx}{\textwidth}{@{}l*{2}{r}@{}}\toprule[1pt] & \multicolumn{2}{c}{Period} \\ \cmidrule(lr){2-3}
              Type & $t = 1$ & $t = 2$ \\ \midrule \rowcolor[gray]{.9} $\theta_H$ & $\mathbf{17}$ & \textcolor{red}{\$15} \\
              $\theta_L$ & {\bfseries 10} & \(\frac{8}{2}\) \\ \bottomrule\end{tabularx}",
            "θ_H, θ_L | t = 1, t = 2",
        ),
        (
            r"\begin{tabular}{llrr} Region & Shop & \makecell[r]{Week\\1} & \begin{tabular}{c}Week\\2\end{tabular} \\
              \multirow{2}{*}{North} & A & 17 & 15 \\ & B & 10 & 4 \\ \end{tabular}",
            "North A, North B | Week 1, Week 2",
        ),
        (
            r"A & \alert{17} & \only<2->{15} \\ \pause B & \SI{10}{\euro} & 4 \\ \iffalse C & 1 & 2 \\ \fi",
            "A, B | , ",
        ),
        (
            r"\begin{tabular}{l r@{.}l r@{.}l} & \multicolumn{2}{c}{May} & \multicolumn{2}{c}{June} \\ A & 17&0 & 15& \\ B & 10&00 & 4&0 \end{tabular}",
            "A, B | May, June",
        ),
        (
            r"\begin{tabular}{llr} & & value \\ buyer & month & \\ \multirow[t]{2}{*}{A} & May & 17 \\ & June & 15 \\ \multirow[t]{2}{*}{B} & May & 10 \\ & June & 4 \\ \end{tabular}",
            "A, B | May, June",
        ),
        (
            "Smith & Co,17,15\nBo & Sons,10,4",
            "Smith & Co, Bo & Sons | , ",
        ),
    ]);
    assert_eq!(plain(FLOAT).game.unwrap().title(), "Two buyers");
    assert_says(&[
        (
            r"A & 1\,234 & 1{,}5 & 1\frac12 & -- & $2.5\times10^{3}$ \\",
            "1234 1.5 1.5 0 2500",
        ),
        (
            r"A & \multicolumn{2}{c}{17} \\ B & 10 & 4 \\",
            "17 17 / 10 4 ?merged",
        ),
        (
            r"A & 17$^{*}$ & 15\textsuperscript{1} \\ B & $10^a$ & 4\footnote{Or 5} \\",
            "17 15 / 10 4 ?marks",
        ),
        (r"A & 17 & \shortstack{17\\200} \\ B & 10 & 4 \\", "cell C1"),
        (r"A & 17 & $1+\epsilon$ \\ B & 10 & 4 \\", "cell C1"),
        (r"A & 17 & 15 \\ B & 10 & $\sqrt{2}$ \\", "cell C2"),
        (r"A & 17 & 15 \\ B & 10 & $10^2$ \\", "cell C2"),
        (
            r"A & 17 & \cdots & 15 \\ B & 10 & \cdots & 4 \\",
            "cut short",
        ),
        (
            "A & 17 & 15 \\\\\n\\textbf{B & 10 & 4 \\\\",
            "line 2: a brace opens",
        ),
        (
            r"A & \multicolumn{99999999999}{c}{17} \\",
            "at most 10000000 cells",
        ),
    ]);
}

#[test]
fn a_document_is_asked_which_of_its_tables_is_meant() {
    let latex = format!("{FLOAT}\nAnd so:\n{}", FLOAT.replace("17", "9"));
    let table = "| Buyer | t1 | t2 |\n|--|--|--|\n| A | 17 | 15 |\n| B | 10 | 4 |";
    let markdown = format!(
        "# Week 3\n\nTake 2 buyers, with |v| > 1.\n\n{table}\n\nAnd so:\n\n{}",
        table.replace("17", "9")
    );
    for document in [latex, markdown] {
        assert_eq!(chosen(&document, &[]), "17 15 / 10 4 ?sheet");
        assert_eq!(chosen(&document, &[("sheet", "2")]), "9 15 / 10 4");
    }
}

fn exported(game: &Game) -> String {
    let mut options = Options::default();
    (options.max_states, options.pure) = (1, true);
    Format::Latex.write(game, &options).unwrap()
}

#[test]
fn our_own_latex_reads_back() {
    let long = "The long name of a shop, which is far too long for one line of a table";
    let names = [
        r#"A & B 100% $x_1^2 #{ ~"<b>| \"#,
        "[1] *Hôtel--価格 `x`",
        long,
        &"W".repeat(90),
    ];
    let amounts =
        ["1/3", "2.5", "1e90", "0", "1234567"].map(|text| text.parse::<Number>().unwrap());
    let builder = (0..4).fold(Game::builder(Market::Multi, 3), |builder, row| {
        builder.row((0..3).map(|period| amounts[(row + 2 * period) % 5].clone()))
    });
    let named = builder
        .title("Tea & cake")
        .names(names)
        .period_names([1, 2, 3].map(|week| format!("{long} in week {week}")));
    let large = (0..80).fold(Game::builder(Market::Multi, 30), |builder, row| {
        builder.row(
            (0..30).map(|period| Number::from(1 + (row * 37 + period * 53 + row * period) % 97)),
        )
    });
    for game in [named.counts([1, 30, 1, 2]), large].map(|builder| builder.build().unwrap()) {
        let reading = plain(exported(&game));
        let back = reading.game.unwrap();
        let all = |game: &Game| {
            let rows: Vec<_> = (0..game.rows())
                .map(|row| (game.row_label(row), game.count(row)))
                .collect();
            let periods: Vec<_> = (0..game.periods())
                .map(|period| game.period_label(period))
                .collect();
            (game.title().to_owned(), values(game), rows, periods)
        };
        assert_eq!(all(&back), all(&game));
    }
    let single = Game::builder(Market::Single, 1)
        .row([5])
        .row([3])
        .build()
        .unwrap();
    assert!(outcome(&plain(exported(&single))).ends_with("?market"));
}

#[test]
fn markdown_shows_through_its_emphasis_and_escapes() {
    assert_two_buyers(&[
        (
            "Buyer | *May* | `June`\n--- | ---: | :-:\n__A\\|B__ | **17** | \\$15\n[C](c.html) &amp; D | ***10*** | $4$",
            "A|B, C & D | May, June",
        ),
        (
            "| A | 17 | 15 |\n<!--\n| C | 1 | 2 |\n-->\n| B | 10 | 4 |",
            "A, B | , ",
        ),
        (
            "| a_b_c | **17** | 15 |\n| 1. B | 10 | _4_ |",
            "a_b_c, 1. B | , ",
        ),
        (
            "```markdown\n| | Week<br>1 | Week<br>2 |\n|-|-|-|\n| A | 17 | 15 |\n| B | 10 | $\\frac{8}{2}$ |\n```",
            "A, B | Week 1, Week 2",
        ),
        (
            "|    | shop   |   t1 |   t2 |\n|---:|:-------|-----:|-----:|\n|  0 | A |  17 |  15 |\n|  1 | B |  10 |   4 |",
            "A, B | t1, t2",
        ),
    ]);
    let header = "## Two *buyers*\n\n| Buyer | t1 | t2 |\n|-|-|-|\n";
    assert_eq!(
        plain(format!("{header}| A | 1 | 2 |"))
            .game
            .unwrap()
            .title(),
        "Two buyers"
    );
    assert_says(&[
        (
            &format!("{header}| A | 17[^1] | 15<sup>a</sup> |\n| B | 10\\* | 4 |"),
            "17 15 / 10 4 ?marks",
        ),
        (
            &format!("{header}| A | 17 | ~~15~~ |\n| B | 10 | 4 |"),
            "cell D5",
        ),
        (
            &format!("{header}| A | 17 | 15 | 3 |\n| B | 10 | 4 |"),
            "Column E is left out",
        ),
    ]);
}

#[test]
fn arrays_are_read_as_python_and_numpy_print_them() {
    let bare = [
        "[[17, 15], [10, 4]]",
        "values = [\n    [17, 15],  # keen\n    [10, 4],\n]",
        "[[17 15]\n [10  4]]",
        "Out[3]: \narray([[17., 15.],\n       [10.,  4.]], dtype=float32)",
        "V = np.array([[1.7e+01, 1.5e+01], [1.0e+01, 4.0e+00]])",
        "[(17, 15), (10, 4)]",
        ">>> values\narray([[17, 15],\n       [10,  4]])",
        "[17 15; 10 4]",
        "[[Fraction(34, 2), Decimal('15')], [np.int64(10), np.float64(4.0)]]",
    ];
    assert_two_buyers(&bare.map(|text| (text, ",  | , ")));
    assert_two_buyers(&[
        (
            r#"[['Buyer', 'May', 'June'], ['Smith, J.', 17, 15], ["O'Neill", 10, 4]]"#,
            "Smith, J., O'Neill | May, June",
        ),
        ("[Draft] Values\nA,17,15\nB,10,4", "A, B | , "),
    ]);
    assert_says(&[
        ("[1.234, 15]", "1.234 15"),
        ("[[17, 15], [10]]", "cell B2"),
        ("[[17, nan], [10, 4]]", "?missing"),
        (
            "[[ 1  2 ...  9]\n [ 1  2 ...  9]]",
            "line 1: the table is cut short",
        ),
        ("[[[17, 15]]]", "more than two dimensions"),
        ("[[17, 15],\n [10, 4]", "never closes"),
        ("[[17, 15]]\n[[10, 4]]", "line 2: more text follows"),
    ]);
}

#[test]
fn frames_are_read_as_pandas_polars_and_r_print_them() {
    assert_two_buyers(&[
        (
            "    0   1\n0  17  15\n1  10   4\n\n[2 rows x 2 columns]",
            ",  | , ",
        ),
        (
            "        Week 1  Week 2\nShop A      17      15\nShop B      10       4",
            "Shop A, Shop B | Week 1, Week 2",
        ),
        (
            "month  Jan  Feb\nfirm           \nAda     17   15\nBo      10    4",
            "Ada, Bo | Jan, Feb",
        ),
        (
            "       shop  May  June\n0  Route 66   17    15\n1  Route 12   10     4",
            "Route 66, Route 12 | May, June",
        ),
        (
            "     May  \\\nAda   17   \nBo    10   \n\n     June  \nAda    15  \nBo      4  ",
            "Ada, Bo | May, June",
        ),
        (
            "     [,1] [,2]\n[1,]   17   15\n[2,]   10    4",
            ",  | t=1, t=2",
        ),
        (
            "##      [,1]\n## [1,]   17\n## [2,]   10\n##      [,2]\n## [1,]   15\n## [2,]    4",
            ",  | t=1, t=2",
        ),
        (
            "    shop May June\n1 Shop A  17   15\n2 Shop B  10    4",
            "Shop A, Shop B | May, June",
        ),
        (
            "> frame\n    t1 t2\nAda 17 15\nBo  10  4\n> ",
            "Ada, Bo | t1, t2",
        ),
        (
            "             value\nbuyer month       \nAda   Jan       17\n      Feb       15\nBo    Jan       10\n      Feb        4",
            "Ada, Bo | Jan, Feb",
        ),
        (
            "buyer  month\nAda    Jan      17\n       Feb      15\nBo     Jan      10\n       Feb       4\nName: value, dtype: int64",
            "Ada, Bo | Jan, Feb",
        ),
        ("  id t1 t2\n1  a 17 15\n2  b 10  4", "a, b | t1, t2"),
        ("    t1  t2\nAda 17  15\nBob 10   4", "Ada, Bob | t1, t2"),
        (
            "# A tibble: 2 × 3\n  shop   `Week 1` `Week 2`\n  <chr>     <dbl>    <dbl>\n1 Shop A       17       15\n2 Shop B       10        4",
            "Shop A, Shop B | Week 1, Week 2",
        ),
        (
            "     shop    t1    t2\n   <char> <num> <num>\n1:      A    17    15\n2:      B    10     4",
            "A, B | t1, t2",
        ),
        (
            "shape: (2, 3)\n┌──────┬─────┬─────┐\n│ shop ┆ t1  ┆ t2  │\n│ ---  ┆ --- ┆ --- │\n│ str  ┆ i64 ┆ i64 │\n╞══════╪═════╪═════╡\n│ A    ┆ 17  ┆ 15  │\n│ B    ┆ 10  ┆ 4   │\n└──────┴─────┴─────┘",
            "A, B | t1, t2",
        ),
    ]);
    assert_two_buyers(&[(
        &"   shop  t1  t2\n0     A  17  15\n1     B  10   4".replace(' ', "\u{a0}"),
        "A, B | t1, t2",
    )]);
    assert_says(&[
        (" [1] 17 15  9\n [4] 10  4", "17 15 9 10 4"),
        ("Ada 17 15  9\nBob 10 14  8", "17 15 9 / 10 14 8"),
        ("Ada 17  9\nBob 10  8", "17 9 / 10 8"),
        ("17  5 19\n10  4 18", "17 5 19 / 10 4 18"),
        (
            "    0   1   2\n2  17  15   9\n0  10   4  12\n1   6  11   3",
            "17 15 9 / 10 4 12 / 6 11 3 ?header",
        ),
        (
            "     t1 t2\n  1: 17 15\n ---      \n200: 10  4",
            "line 3: the table is cut short",
        ),
        (
            "    t1  ...  t9\n0   17  ...  15\n1   10  ...   4",
            "cut short",
        ),
        (
            "     t1   t2\n0    17   15\n..  ...  ...\n99   10    4",
            "cut short",
        ),
        (
            "     t1    t2\n  <dbl> <dbl>\n1    17    15\n# ℹ 20 more rows",
            "line 4: the table is cut short",
        ),
    ]);
}

#[test]
fn names_and_headings_from_a_pdf_keep_their_spaces() {
    assert_two_buyers(&[
        (
            "Week 1 Week 2\nShop 1 17 15\nShop 2 10 4",
            "Shop 1, Shop 2 | Week 1, Week 2",
        ),
        ("Consumer t = 1 t = 2\n1 17 15\n2 10 4", ",  | t = 1, t = 2"),
        (
            "Table 1: A small example\nConsumer Value at t=1 Value at t=2\n1 17 15\n2 10 4",
            ",  | Value at t=1, Value at t=2",
        ),
        (
            "Type of buyer Jan 2026 Feb 2026\nCorner shop 17 € 15 €\nShop 1 10 € 4 €",
            "Corner shop, Shop 1 | Jan 2026, Feb 2026",
        ),
        (
            "Shop 2025 Q4 2026 Q1\nShop 1 $ 17 $ 15\nShop 2 $ 10 $ 4",
            "Shop 1, Shop 2 | 2025 Q4, 2026 Q1",
        ),
        (
            "Shop 2025 2026\nShop 1 17 15\nShop 2 10 4",
            "Shop 1, Shop 2 | 2025, 2026",
        ),
        (
            "Buyer t 1 t 2\n\nOld mill 17 15\n\nInn 10 4",
            "Old mill, Inn | t 1, t 2",
        ),
        (
            "buyer month value\nAda May 17\nAda June 15\nBo May 10\nBo June 4",
            "Ada, Bo | May, June",
        ),
        (
            "buyer period value\nA 1 17\nA 2 15\nB 1 10\nB 2 4",
            "A, B | , ",
        ),
        (
            "Buyer 1 2\nShop 1 17 15\nShop 2 10 4",
            "Shop 1, Shop 2 | , ",
        ),
        ("1 2\nShop 1 17 15\nShop 2 10 4", "Shop 1, Shop 2 | , "),
        (
            "Low season High season\nRoom 101 17 15\nRoom 205 10 4\nSource: Smith (2019), p. 12",
            "Room 101, Room 205 | Low season, High season",
        ),
        (
            "Shop      May  June\nRoute 66   17    15\nRoute 12   10     4",
            "Route 66, Route 12 | May, June",
        ),
        ("A 17 15\nShop 10 4", "A, Shop | , "),
    ]);
    assert_says(&[
        (
            "Shop Week 1 Week 2 Total\nShop 1 17 15 32\nShop 2 10 4 14",
            "17 15 / 10 4Column D (\"Total\")",
        ),
        ("A 1 17\nA 2 15\nB 1 10\nB 2 4", "17 15 / 10 4 ?layout"),
        (
            "Buyer Jan Feb\nShop 1 17 15\nShop 2 10 4\nKiosk 1 6 11",
            "17 15 / 10 4 / 6 11",
        ),
        (
            "Date Ada Bo\nMay 1 17 10\nMay 8 15 4",
            "17 15 / 10 4 ?transpose",
        ),
        ("Buyer Value\nAda 17,5\nBo 10,25", "?separator"),
        (
            "Buyer Jan Feb Mar\nShop 1 17 15 9\nShop 2 10 12\nShop 3 6 11 3",
            "cell D3",
        ),
        (
            "Shop A Shop B\nWeek 1 17 10\nWeek 2 15 4",
            "17 15 / 10 4 ?transpose",
        ),
        (
            "Week 1 Week 2\nRoute 66 17 15\nHotel 10 4\nInn 3 2",
            "longer than the header",
        ),
        (
            "Week 1 Week 2\nAda 17 15\nBo 10\nCy 3 2",
            "fewer cells than the others",
        ),
    ]);
    assert_eq!(chosen("Week 1\nAda 17\nBo 10", &[]), "17 / 10 ?transpose");
    for header in ["", "Shop Jan Feb\n", "Week 1 Week 2\n"] {
        for count in ["1", "2"] {
            let file = format!("{header}Shop 1 17 15\nShop 5 10 4");
            assert_eq!(
                chosen(&file, &[("name-columns", count)]),
                TWO_BUYERS,
                "{file} {count}"
            );
        }
    }
}

#[test]
fn a_mark_after_a_number_is_left_off_with_a_warning() {
    for marked in [
        "15 b", "15 ep", "15,0 (e)", "15*", "15†", "15 [2]", "15¹", "15 € p", "15 E",
    ] {
        for file in [
            format!("A;17;{marked}\nB;10;4"),
            format!("Shop A 17 {marked}\nShop B 10 4"),
        ] {
            assert_eq!(chosen(&file, &[]), "17 15 / 10 4 ?marks", "{file}");
            assert_eq!(chosen(&file, &[("marks", "ignore")]), TWO_BUYERS);
            assert!(chosen(&file, &[("marks", "refuse")]).starts_with("cell C1"));
        }
    }
    for other in [
        "15k", "15 m", "15 bn", "15 (m)", "15 kg", "15%", "15 (2)", "15 or so",
    ] {
        assert!(
            chosen(&format!("A;17;{other}\nB;10;4"), &[]).starts_with("cell C1"),
            "{other}"
        );
    }
    assert_two_buyers(&[("Class,2025,2026\n1a,17,15\n1b,10,4", "1a, 1b | 2025, 2026")]);
    assert_eq!(
        chosen(
            "A\t17\t: c\nB\t10\t4",
            &[("missing", "zero"), ("marks", "ignore")]
        ),
        "17 0 / 10 4"
    );
}

#[test]
fn no_mixture_of_dialects_makes_the_reader_panic() {
    const PIECES: [&str; 48] = [
        " ",
        " ",
        "  ",
        "\n",
        "\n",
        "\n   ",
        "1",
        "2",
        "17",
        "2026",
        "Shop",
        "Week",
        "é",
        "価",
        "b",
        "€",
        "=",
        "...",
        "\"",
        "`",
        "'",
        "#",
        "*",
        "&",
        r"\\",
        "\\",
        "{",
        "}",
        "$",
        "^",
        "%",
        "-",
        r"\begin{tabular}",
        r"\end{tabular}",
        r"\multicolumn",
        r"\frac",
        r"\caption",
        r"\begin{table}",
        r"\end{table}",
        "|",
        "\n|-|\n",
        "[[",
        "[",
        "]",
        "(",
        ")",
        ",",
        "[,1]",
    ];
    let read_whole = Cell::new(0);
    check(40_000, vec(select(&PIECES[..]), 0..24), |pieces| {
        let reading = read(pieces.concat().as_bytes(), &Choices::default());
        read_whole.set(read_whole.get() + u32::from(reading.game.is_ok()));
    });
    assert!(read_whole.get() > 200, "{read_whole:?}");
    let deep = format!(
        "A & {}1 \\\\",
        r"\frac{".repeat(50_000) + &"}".repeat(50_000)
    );
    assert!(plain(deep).game.is_err());
}

#[test]
fn a_prompt_round_a_print_is_no_part_of_it() {
    for prompt in [">>>", ">>> ", ">>> values.shape\n\n", "In [3]: "] {
        for print in [
            "array([[17, 15],\n       [10,  4]])",
            "   t1  t2\nA  17  15\nB  10   4",
        ] {
            let text = format!("In [2]: values\n{print}\n{prompt}");
            assert_eq!(chosen(&text, &[]), TWO_BUYERS, "{text}");
        }
        assert_eq!(chosen(&format!("[17, 15]\n{prompt}"), &[]), "17 15");
    }
    assert_says(&[(
        "[[17, 15]]\n>>> b\n[[10, 4]]\n>>> ",
        "line 2: more text follows",
    )]);
}

#[test]
fn a_frame_has_the_rows_that_it_states() {
    let boxed = |shape: &str, body: &str| {
        format!(
            "shape: ({shape})\n┌────┬────┐\n│ t1 ┆ t2 │\n│ --- ┆ --- │\n│ i64 ┆ i64 │\n╞════╪════╡\n{body}└────┴────┘"
        )
    };
    let body = "│ 17 ┆ 15 │\n│ 10 ┆ 4 │\n";
    let tibble = |rows: &str| {
        format!(
            "#> # A tibble: {rows} × 2\n#>      t1    t2\n#>   <dbl> <dbl>\n#> 1    17    15\n#> 2    10     4"
        )
    };
    let pandas =
        |rows: &str| format!("   t1  t2\nA  17  15\nB  10   4\n\n[{rows} rows x 2 columns]");
    for text in [boxed("2, 2", body), tibble("2"), pandas("2")] {
        assert_eq!(chosen(&text, &[]), TWO_BUYERS, "{text}");
    }
    assert_says(&[
        (
            &boxed("1, 2", body),
            "line 1: the frame's shape gives its rows as 1 and the text shows 2, so cells are wrapped",
        ),
        (
            &boxed("1_200, 2", body),
            "as 1200 and the text shows 2, so some are missing",
        ),
        (
            &tibble("1,200"),
            "as 1200 and the text shows 2, so some are missing",
        ),
        (
            &pandas("3"),
            "line 5: the frame's shape gives its rows as 3",
        ),
    ]);
}

#[test]
fn the_blocks_of_a_frame_may_have_a_corner() {
    assert_two_buyers(&[
        (
            "month  May  \\\nshop\nAda     17\nBo      10\n\nmonth  June\nshop\nAda      15\nBo        4",
            "Ada, Bo | May, June",
        ),
        (
            "période  t1  \\\nAda      17\nBo       10\n\npériode  t2\nAda      15\nBo        4",
            "Ada, Bo | t1, t2",
        ),
    ]);
}

#[test]
fn letters_after_a_spaced_name_are_told_what_they_picked() {
    let rows = "Shop 1 17 9 15\nShop 2 10 8 4";
    let headed = format!("Shop Jan Feb Mar\n{rows}");
    let told = |heading: &str| {
        format!(
            "In row 2, \"Shop 1\" is one cell, so column C{heading} is the one with \"9\". A column can also be chosen by its heading."
        )
    };
    for place in ["C", "3"] {
        let found = chosen(&headed, &[("skip-columns", place)]);
        assert_eq!(found, TWO_BUYERS.to_owned() + &told(" (\"Feb\")"));
    }
    let bare = chosen(&format!("\n{rows}"), &[("skip-columns", "C")]);
    assert_eq!(bare, TWO_BUYERS.to_owned() + &told(""));
    let run = crate::command::stockpile("export - --as game --count-column C", &headed);
    assert_eq!(run.err, format!("warning: {}\n", told(" (\"Feb\")")));

    // Headings, the names' own column, names of one word and separated text leave nothing to miscount.
    let by_heading = [("skip-columns", "Feb"), ("buyer-column", "A")];
    assert_eq!(chosen(&headed, &by_heading), TWO_BUYERS);
    for text in [
        "Shop Jan Feb Mar\nAda 17 9 15\nBo 10 8 4",
        "Shop,Jan,Feb,Mar\nShop 1,17,9,15\nShop 2,10,8,4",
    ] {
        assert_eq!(chosen(text, &[("skip-columns", "C")]), TWO_BUYERS);
    }
}
