//! The words that head columns, in the languages that spreadsheets most often come in. They only
//! add to the evidence of a table's shape and numbers.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::calendar;

/// What a word is about.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Meaning {
    Buyer,
    /// It numbers anything.
    Index,
    Unit,
    Period,
    Value,
    /// It says more about a value.
    Measure,
    Count,
    Total,
    /// Something else that is known of a buyer or a period.
    Trait,
}

const WORDS: [(Meaning, &str); 9] = [
    (
        Meaning::Buyer,
        "buyer consumer customer cust client shopper shop store agent person household name who player user type segment \
        group item label row i rank unnamed subject respondent participant acheteur consommateur nom käufer kunde kunden \
        teilnehmer comprador consumidor cliente nombre nome acquirente koper klant naam kund köpare asiakas klient kupujący \
        zákazník müşteri alıcı покупатель клиент имя 顧客 買い手 名前 客户 买家 고객 구매자",
    ),
    (Meaning::Index, "id index idx no nr num number"),
    (Meaning::Unit, "unit unité einheit unidad"),
    (
        Meaning::Period,
        "period t time day week wk month quarter qtr year yr date when season round wave période periode zeit zeitraum tag \
        woche kw monat quartal jahr datum runde saison jour semaine mois trimestre année periodo período fecha día semana mes mês \
        año ano data giorno settimana mese anno dag maand kwartaal jaar vecka uge uke månad viikko kuukausi okres tydzień miesiąc \
        dzień týden měsíc dönem hafta период неделя месяц квартал год день дата 期間 期 週 月 日付 周 时期 日期 月份 기간 주 월",
    ),
    (
        Meaning::Value,
        "value valuation v val wtp willingness pay utility price bid amount worth valeur prix wert preis gebot \
        zahlungsbereitschaft valor precio preço valore prezzo waarde prijs värde pris arvo wartość cena hodnota değer fiyat \
        значение ценность цена 価値 価格 評価額 价值 价格 가치 가격",
    ),
    (Meaning::Measure, "marginal reservation max to in usd eur"),
    (Meaning::Count, "count"),
    (
        Meaning::Total,
        "total sum subtotal grand all overall mean average avg median std summe zwischensumme gesamt gesamtergebnis \
        ergebnis insgesamt mittelwert durchschnitt somme général ensemble moyenne suma soma geral promedio média totale complessivo \
        totaal eindtotaal gemiddelde summa totalt yhteensä razem ogółem celkem toplam összesen итого итог всего общий сумма среднее \
        σύνολο 合計 総計 小計 平均 合计 总计 小计 합계 총계 총합계 소계 평균 المجموع",
    ),
    (
        Meaning::Trait,
        "age zip postcode postal code phone income weight share rating storage holding cost discount factor alter plz âge \
        edad idade età leeftijd ålder alder ikä wiek věk yaş возраст ηλικία العمر 年齢 年龄 나이",
    ),
];

static SENSES: LazyLock<FxHashMap<&str, Meaning>> = LazyLock::new(|| {
    let each = |(sense, words): (Meaning, &'static str)| {
        words.split_whitespace().map(move |word| (word, sense))
    };
    WORDS.into_iter().flat_map(each).collect()
});

/// The sense of each word of a heading, before any remark in brackets. A number is a word without one.
fn senses(text: &str) -> Vec<Option<Meaning>> {
    let main = text.split(['(', '[']).next().filter(|main| main.len() < 60);
    let main = main.unwrap_or_default().to_lowercase();
    let sense = |word: &str| {
        SENSES
            .get(word)
            .or_else(|| SENSES.get(word.strip_suffix('s').filter(|stem| stem.len() > 1)?))
            .copied()
    };
    (main
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty()))
    .map(sense)
    .collect()
}

/// Whether every word has a sense from `main` or `also`, and one at least from `main`.
fn made_of(text: &str, main: &[Meaning], also: &[Meaning]) -> bool {
    let senses = senses(text);
    let is_in = |list: &[Meaning], sense: &Option<Meaning>| {
        sense.is_some_and(|sense| list.contains(&sense))
    };
    senses.iter().any(|sense| is_in(main, sense))
        && senses
            .iter()
            .all(|sense| is_in(main, sense) || is_in(also, sense))
}

/// What pandas writes where the first column had no heading. It says nothing of what the rows are.
pub fn is_placeholder(text: &str) -> bool {
    text.starts_with("Unnamed: 0")
}

/// `Buyer`, `Customer ID`, `#`, or the `Unnamed: 0` of a data frame.
pub fn heads_names(text: &str) -> bool {
    text == "#"
        || is_placeholder(text)
        || made_of(text, &[Meaning::Buyer, Meaning::Index], &[Meaning::Period])
            && !heads_periods(text)
        || heads_units(text)
}

/// `Customer ID` or `No`.
pub fn heads_ids(text: &str) -> bool {
    senses(text).contains(&Some(Meaning::Index))
}

pub fn heads_units(text: &str) -> bool {
    made_of(
        text,
        &[Meaning::Unit],
        &[Meaning::Buyer, Meaning::Index, Meaning::Period],
    )
}

/// `Period` or `Week number`, but not `Period 1`.
pub fn heads_periods(text: &str) -> bool {
    made_of(text, &[Meaning::Period], &[Meaning::Index])
}

pub fn heads_values(text: &str) -> bool {
    made_of(text, &[Meaning::Value], &[Meaning::Measure])
}

pub fn heads_counts(text: &str) -> bool {
    made_of(text, &[Meaning::Count], &[Meaning::Buyer, Meaning::Index])
}

/// `Age`, `Postcode` or `Storage cost`.
pub fn heads_a_trait(text: &str) -> bool {
    made_of(text, &[Meaning::Trait], &[Meaning::Buyer, Meaning::Index])
}

/// `Grand total` or `All buyers`.
pub fn is_total(text: &str) -> bool {
    made_of(
        text,
        &[Meaning::Total],
        &[Meaning::Buyer, Meaning::Period, Meaning::Value],
    )
}

/// `North total`, but also `Total Foods`.
pub fn mentions_a_total(text: &str) -> bool {
    senses(text).contains(&Some(Meaning::Total))
}

/// `Shop 1`.
pub fn names_a_buyer(text: &str) -> bool {
    senses(&stem(text))
        .iter()
        .any(|sense| matches!(sense, Some(Meaning::Buyer | Meaning::Unit)))
}

/// `t1`, `Week 2`, `Value at t=1`, `Mon`: a heading for one period's values.
pub fn names_a_period(text: &str) -> bool {
    let stem = stem(text);
    let senses = senses(&stem);
    let is_a_letter = stem.trim().len() <= 1 && !stem.contains(['b', 'B', 'c', 'C']);
    let is_numbered =
        stem.len() < text.len() && (is_a_letter || senses.contains(&Some(Meaning::Period)));
    is_numbered
        || calendar::has_a_name(text)
        || stem.len() > 2 && senses.contains(&Some(Meaning::Value))
}

/// A label without its digits.
pub fn stem(text: &str) -> String {
    text.replace(|c: char| c.is_ascii_digit(), "")
}

/// Whether two labels are of one series, such as `Shop 1` and `Shop 2`, or `A` and `B`.
pub fn alike(a: &str, b: &str) -> bool {
    let is_a_letter = |text: &str| text.len() == 1;
    // The last word of `Shop A`, but not of `North total`.
    let before_letter = |text: &'_ str| {
        Some(
            text.rsplit_once(' ')
                .filter(|parts| parts.1.len() <= 3)?
                .0
                .to_owned(),
        )
    };
    stem(a) == stem(b)
        || is_a_letter(a) && is_a_letter(b)
        || (a, b) == ("I", "II")
        || before_letter(a).is_some_and(|start| Some(start) == before_letter(b))
}
