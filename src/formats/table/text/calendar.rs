//! Dates and the names of months, days and seasons.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

/// Each language's names, in order. Other spellings follow a slash, and any start of a name stands for it.
const MONTHS: [&str; 27] = [
    "january february march april may june july august september october november december",
    "januar/jänner februar märz/mrz/maerz april mai juni juli august september oktober november dezember",
    "janvier février/fevrier mars avril mai juin juillet août/aout septembre octobre novembre décembre/decembre",
    "enero febrero marzo abril mayo junio julio agosto septiembre/setiembre octubre noviembre diciembre",
    "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre",
    "janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro",
    "januari februari maart/mrt april mei juni juli augustus september oktober november december",
    "januari februari mars/marts april maj/mai juni juli augusti september oktober november december/desember",
    "januari februari maret/mac april mei juni juli/julai agustus/agt/ogos september oktober november desember/disember",
    "styczeń/stycznia luty/lutego marzec/marca kwiecień/kwietnia maja czerwiec/czerwca lipiec/lipca sierpień/sierpnia wrzesień/września października listopada grudzień/grudnia",
    "leden únor březen duben květen červen/čvn červenec/čvc srpen září říjen listopad prosinec",
    "январь/января февраль/февраля марта апрель/апреля май/мая июнь/июня июль/июля августа сентябрь/сентября октябрь/октября ноябрь/ноября декабрь/декабря",
    "січень лютий березень квітень травень червень липень серпень вересень жовтень листопад грудень",
    "ocak şubat mart nisan mayıs haziran temmuz ağustos eylül ekim kasım aralık",
    "tammikuu helmikuu maaliskuu huhtikuu toukokuu kesäkuu heinäkuu elokuu syyskuu lokakuu marraskuu joulukuu",
    "január február március április május június július augusztus szeptember október november december",
    "ιανουάριος φεβρουάριος μάρτιος/μαρ απρίλιος μάιος/μαΐ/μαϊ ιούνιος/ιουν ιούλιος/ιουλ αύγουστος/αυγ σεπτέμβριος οκτώβριος νοέμβριος/νοε δεκέμβριος",
    "ianuarie februarie martie aprilie mai iunie iulie august septembrie octombrie noiembrie/nov decembrie",
    "januar februar marec april maj junij julij avgust september oktober november december",
    "януари февруари март април май юни юли август септември октомври ноември декември",
    "siječanj veljača ožujak travanj svibanj lipanj srpanj kolovoz rujan listopad studeni prosinac",
    "sausis vasaris kovas balandis gegužė birželis liepa rugpjūtis rugsėjis spalis lapkritis gruodis",
    "ionawr chwefror mawrth ebrill mai mehefin gorffennaf awst medi hydref tachwedd rhagfyr",
    "januari februari machi aprili mei juni julai agosti septemba oktoba novemba desemba",
    "ינואר פברואר מרץ אפריל מאי יוני יולי אוגוסט ספטמבר אוקטובר נובמבר דצמבר",
    "يناير فبراير مارس أبريل مايو يونيو يوليو أغسطس سبتمبر أكتوبر نوفمبر ديسمبر",
    "一月 二月 三月 四月 五月 六月 七月 八月 九月 十月 十一月 十二月",
];
/// The months of these first languages mark a cell as a date. Among all, too many names would.
const COMMON_MONTHS: usize = 7;
const DAYS: [&str; 17] = [
    "monday tuesday wednesday/weds thursday friday saturday sunday",
    "montag dienstag mittwoch donnerstag freitag samstag/sonnabend sonntag/so",
    "lundi mardi mercredi jeudi vendredi samedi dimanche",
    "lunes martes miércoles/miercoles jueves viernes sábado/sabado domingo",
    "lunedì martedì mercoledì giovedì venerdì sabato domenica",
    "segunda terça quarta quinta sexta sábado domingo",
    "maandag dinsdag woensdag donderdag vrijdag zaterdag zondag",
    "måndag/mandag tisdag/tirsdag onsdag torsdag fredag lördag/lørdag söndag/søndag",
    "poniedziałek/pn wtorek środa czwartek piątek/pt sobota niedziela/nd",
    "pondělí úterý středa čtvrtek pátek sobota neděle",
    "понедельник/пн вторник среда четверг/чт пятница/пт суббота/сб воскресенье/вс",
    "pazartesi/pzt salı çarşamba perşembe cuma/cum cumartesi/cmt pazar/paz",
    "maanantai tiistai keskiviikko torstai perjantai lauantai sunnuntai",
    "senin selasa rabu kamis jumat sabtu minggu",
    "月曜日/月 火曜日/火 水曜日/水 木曜日/木 金曜日/金 土曜日/土 日曜日/日",
    "星期一/周一 星期二/周二 星期三/周三 星期四/周四 星期五/周五 星期六/周六 星期日/周日",
    "월요일/월 화요일/화 수요일/수 목요일/목 금요일/금 토요일/토 일요일/일",
];
/// The parts of a day, and of a year.
const PARTS: [&str; 15] = [
    "morning noon/midday afternoon evening night",
    "spring summer autumn/fall winter",
    "frühling/frühjahr sommer herbst winter",
    "printemps été automne hiver",
    "primavera verano/verão otoño/outono invierno/inverno",
    "primavera estate autunno inverno",
    "lente/voorjaar zomer herfst/najaar winter",
    "vår/forår sommar/sommer höst/høst/efterår vinter",
    "wiosna lato jesień zima",
    "jaro léto podzim zima",
    "kevät kesä syksy talvi",
    "tavasz nyár ősz tél",
    "ilkbahar/bahar yaz sonbahar/güz kış",
    "весна лето осень зима",
    "春/春季/春天 夏/夏季/夏天 秋/秋季/秋天 冬/冬季/冬天",
];

const ROMAN: [&str; 12] = [
    "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X", "XI", "XII",
];

/// A list of names that come round again.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Cycle {
    /// Its place among all lists. Those of months come first.
    list: usize,
    pub length: u64,
}

impl Cycle {
    pub fn is_of_days(self) -> bool {
        self.length == 7
    }
}

/// A word's place in a cycle, from 0.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Name {
    pub cycle: Cycle,
    pub place: u64,
}

/// What each word can stand for. A start that two names of a list share stands for neither.
static NAMES: LazyLock<FxHashMap<&str, Vec<Name>>> = LazyLock::new(|| {
    let lists = (MONTHS.iter().map(|list| (list, 3)))
        .chain(DAYS.iter().map(|list| (list, 2)))
        .chain(PARTS.iter().map(|list| (list, usize::MAX)));
    let mut all: FxHashMap<&str, Vec<Name>> = FxHashMap::default();
    for (list, (names, shortest)) in lists.enumerate() {
        let cycle = Cycle {
            list,
            length: names.split(' ').count() as u64,
        };
        let spellings = || {
            (0..)
                .zip(names.split(' '))
                .flat_map(|(place, name)| name.split('/').map(move |word| (word, place)))
        };
        let mut places: FxHashMap<&str, Option<u64>> = FxHashMap::default();
        for (word, place) in spellings() {
            for (end, _) in word.char_indices().skip(shortest) {
                let known = places.entry(&word[..end]).or_insert(Some(place));
                *known = known.filter(|&known| known == place);
            }
        }
        places.extend(spellings().map(|(word, place)| (word, Some(place))));
        for (word, place) in places {
            all.entry(word)
                .or_default()
                .extend(place.map(|place| Name { cycle, place }));
        }
    }
    all
});

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphabetic())
        .filter(|word| !word.is_empty())
}

pub fn numbers(text: &str) -> Vec<&str> {
    text.split(|c: char| !c.is_ascii_digit())
        .filter(|digits| !digits.is_empty())
        .collect()
}

/// The number of a quarter or a month in Roman numerals, as in `III kw. 2025`.
pub fn roman(text: &str) -> Option<u64> {
    words(text).find_map(|word| Some((1..).zip(ROMAN).find(|known| known.1 == word)?.0))
}

fn meanings(word: &str) -> &'static [Name] {
    // The small letter of the Turkish İ would keep a second dot.
    let word = word.to_lowercase().replace('\u{307}', "");
    NAMES.get(&*word).map_or(&[], Vec::as_slice)
}

/// Every month, day or season that a word of `text` can stand for.
pub fn names(text: &str) -> Vec<Name> {
    words(text).flat_map(meanings).copied().collect()
}

fn is_common_month(word: &str) -> bool {
    meanings(word)
        .iter()
        .any(|name| name.cycle.list < COMMON_MONTHS)
}

/// Whether one label alone shows a month or a day. Shorter and rarer names count only in a series.
pub fn has_a_name(text: &str) -> bool {
    let is_english_day = |word: &str| {
        word.len() > 2
            && meanings(word)
                .iter()
                .any(|name| name.cycle.list == MONTHS.len())
    };
    words(text).any(|word| is_common_month(word) || is_english_day(word))
}

/// `2-Jan`, `2024-01-02`, `1/2/24`, `02.01.2024`, `2024/01` and their like.
pub fn is_date(text: &str) -> bool {
    if text.len() > 40 || !text.contains(|c: char| c.is_ascii_digit()) {
        return false;
    }
    let date = text.split([' ', 'T']).next().unwrap_or(text);
    let digits = |part: &str| {
        (1..=4).contains(&part.len()) && part.bytes().all(|byte| byte.is_ascii_digit())
    };
    let split_by = |mark: char| date.contains(mark) && date.split(mark).all(digits);
    match ['-', '/', '.']
        .into_iter()
        .find(|&mark| split_by(mark))
        .map(|mark| (mark, date.matches(mark).count()))
    {
        Some((_, 2)) => numbers(date)[1].len() <= 2,
        Some(('-', 1)) => true,
        Some(('/', 1)) => numbers(date)
            .iter()
            .any(|part| part.len() == 2 && part.starts_with('0')),
        Some(_) => false,
        None => {
            text.contains('月')
                || words(text).count() <= 2
                    && words(text).any(is_common_month)
                    && words(text).all(has_a_name)
        }
    }
}

/// `11/2025`, `11.2025`, `2025/11` or `2025/26`. Alone it could as well be a fraction or a decimal.
pub fn could_be_a_date(text: &str) -> bool {
    let short = |part: &str| part.parse::<u16>().ok().filter(|_| part.len() <= 2);
    let year = |part: &str| {
        part.parse::<u16>()
            .ok()
            .filter(|year| (2_001..2_100).contains(year))
    };
    let is_month = |part: &str| matches!(short(part), Some(1..=12));
    match (text.split_once('/'), text.split_once('.')) {
        (Some((first, second)), _) if let Some(year) = year(first) => {
            is_month(second) || short(second) == Some((year + 1) % 100)
        }
        (Some((first, second)), _) | (_, Some((first, second))) => {
            is_month(first) && year(second).is_some()
        }
        _ => false,
    }
}

/// A date with a time that no timetable would have, such as `5/6/25 09:12` or `2025-05-06T09:10:02`.
pub fn is_a_moment(text: &str) -> bool {
    let clock = text
        .split([' ', 'T'])
        .find(|part| part.contains(':'))
        .map(numbers);
    let is_odd = |parts: Vec<&str>| {
        parts
            .get(1)
            .is_some_and(|minute| !minute.ends_with(['0', '5']))
            || parts.get(2).is_some_and(|second| *second != "00")
    };
    is_date(text) && clock.is_some_and(is_odd)
}
