//! What a heading says about its column.

use super::number::to_ascii;

/// What a column is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Longitude,
    Latitude,
    X,
    Y,
    Height,
    /// A label, even if it is made of digits.
    Label,
    /// Whole shapes written as text.
    Geometry,
}

/// How surely a word stands for its role.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Word {
    /// It as often means something else: `n` may be a count.
    Vague,
    /// It may be another word elsewhere: `est` is east in French, and an estimate in English.
    Likely,
    Sure,
}

/// What else the heading says.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Context {
    /// Words that may change the meaning, as in `wind_x`.
    Unknown,
    /// Only a unit or a reference system, as in `Grid N` and `elev_m`.
    Harmless,
    Nothing,
}

/// How a heading names a role.
#[derive(Clone, Debug)]
pub(super) struct Naming<'a> {
    pub word: Word,
    pub context: Context,
    /// The heading's other words.
    pub rest: Vec<&'a str>,
}

/// For each role its sure, likely and vague words, in lower case and without accents.
const WORDS: [(Role, [&str; 3]); 7] = [
    (
        Role::Longitude,
        [
            "lon long lng longitude longitud longitudine lons longitudes rlon xlon xlong londd \
             langengrad laengengrad lange долгота 经度 経度 경도",
            "laenge lengtegraad lengdegrad laengdegrad longitudo pituusaste dlugosc delka boylam \
             bujur довгота 經度 londeg longdeg",
            "",
        ],
    ),
    (
        Role::Latitude,
        [
            "lat latitude latitud latitudine lats latitudes rlat ylat xlat latdd \
             breitengrad breite широта 纬度 緯度 위도",
            "breedtegraad breddegrad leveysaste szerokosc sirka enlem lintang latdeg",
            "",
        ],
    ),
    (
        Role::X,
        [
            "x easting eastings east xcoord coordx xpos utmx utme rechtswert ostwert",
            "este leste est ost oost oest aust rechts ita wschod vychod dogu saga timur ostlig \
             eastg восток 东 東 东坐标 東座標 东向",
            "e",
        ],
    ),
    (
        Role::Y,
        [
            "y northing northings north ycoord coordy ypos utmy utmn hochwert nordwert",
            "norte nord noord norr hoch pohjoinen polnoc sever kuzey yukari utara nordlig \
             nthg север 北 北坐标 北座標 北向",
            "n",
        ],
    ),
    (
        Role::Height,
        [
            "z elevation elev ele height altitude alt zcoord rl hohe hoehe cota высота 高程",
            "ht hgt ortho orthometric elevacion elevacao altitud altura altitudine quota hauteur \
             hoogte hoyde hojde hojd kote korkeus wysokosc rzedna vyska kot yukseklik elevasi \
             отметка висота 標高 标高 海拔 高度 표고 고도",
            "h level contour",
        ],
    ),
    (
        Role::Label,
        [
            "id fid gid objectid index idx no nr num number code unnamed marker row",
            "point pt pnt punto punkt pkt ponto punt punktnummer numero nummer name точка 点号",
            "",
        ],
    ),
    (Role::Geometry, ["geometry geom wkt", "", ""]),
];

/// Words that leave a coordinate what it is. So do numbers.
const HARMLESS: &str = "m meter meters metre metres ft feet usft km deg degree degrees d dd dec \
    decimal grad grados graus coord coords coordinate coordinates coordenada coordonnee coordinata \
    koordinate koordinat pos position point grid local map utm mga bng osgb lv wgs nad gda etrs \
    ortho orthometric ground terrain reduced above mean sea level msl asl navd ahd 坐标 座標";

/// Words that make a height that of something else than the ground, or its error.
const DISQUALIFYING: &str = "antenna antena antenne ant instrument instrumento inst rod pole \
    target prism prisma reflector reflektor geoid geoide undulation антенны \
    err error errors sd std stddev stdev sigma rms precision accuracy uncertainty residual";

fn is_in(list: &str, word: &str) -> bool {
    list.split_ascii_whitespace().any(|known| known == word)
}

/// A heading, split into lower-case words without accents.
#[derive(Clone, Debug)]
pub(super) struct Heading {
    /// The words outside brackets.
    words: Vec<String>,
    /// The words inside them.
    units: Vec<String>,
}

impl Heading {
    pub fn new(text: &str) -> Self {
        let text = if ["N°", "Nº", "n°", "nº", "№"].contains(&text) { "no" } else { text };
        let mut heading = Self { words: Vec::new(), units: Vec::new() };
        let (mut in_brackets, mut previous) = (false, ' ');
        let is_accent = |c: &char| ('\u{300}'..='\u{36f}').contains(c);
        let is_ideograph = |c: char| c >= '\u{2e80}';
        for c in text.chars().map(to_ascii).filter(|c| !is_accent(c)) {
            let words = if in_brackets { &mut heading.units } else { &mut heading.words };
            if c.is_alphanumeric() {
                let continues = previous.is_alphanumeric()
                    && previous.is_numeric() == c.is_numeric()
                    && is_ideograph(previous) == is_ideograph(c)
                    && !(previous.is_lowercase() && c.is_uppercase());
                let letters = c.to_lowercase().map(without_accent);
                match words.last_mut() {
                    Some(word) if continues => word.extend(letters),
                    _ => words.push(letters.collect()),
                }
            }
            in_brackets = matches!(c, '(' | '[') || (in_brackets && !matches!(c, ')' | ']'));
            previous = c;
        }
        if heading.words.is_empty() {
            std::mem::swap(&mut heading.words, &mut heading.units);
        }
        heading
    }

    /// How the heading names `role`, if it does.
    pub fn naming(&self, role: Role) -> Option<Naming<'_>> {
        let known = self.words.iter().enumerate().filter_map(|(at, w)| Some((word(w, role)?, at)));
        let (word, at) = known.max()?;
        let others = self.words.iter().enumerate().filter(|&(other, _)| other != at);
        let rest: Vec<_> = others.map(|(_, word)| word.as_str()).collect();
        // Beside an angle, `m` is its minutes.
        let is_angle = matches!(role, Role::Longitude | Role::Latitude);
        let is_harmless = |word: &&str| {
            (is_in(HARMLESS, word) && !(is_angle && *word == "m"))
                || word.starts_with(char::is_numeric)
        };
        let context = match rest.iter().all(is_harmless) {
            true if rest.is_empty() => Context::Nothing,
            true => Context::Harmless,
            false => Context::Unknown,
        };
        (role != Role::Height || !self.is_disqualified()).then_some(Naming { word, context, rest })
    }

    /// Whether the heading is a word for `role` and nothing more.
    pub fn is(&self, role: Role) -> bool {
        self.naming(role).is_some_and(|naming| naming.context == Context::Nothing)
    }

    /// Whether the heading names `role` by a sure word, or by a likely one in a known context.
    pub fn mentions(&self, role: Role) -> bool {
        self.naming(role).is_some_and(|naming| match naming.word {
            Word::Sure => true,
            Word::Likely if role == Role::Label => naming.context == Context::Nothing,
            Word::Likely => naming.context != Context::Unknown,
            Word::Vague => naming.context == Context::Harmless,
        })
    }

    /// Whether the column holds an error, or the height of an antenna or the like.
    pub fn is_disqualified(&self) -> bool {
        self.has(DISQUALIFYING)
    }

    /// Which of the words is the first for `role`.
    pub fn position(&self, role: Role) -> Option<usize> {
        self.words.iter().position(|text| word(text, role) >= Some(Word::Likely))
    }

    /// Whether the heading has one of the words in `list`, inside brackets or out.
    pub fn has(&self, list: &str) -> bool {
        self.words.iter().chain(&self.units).any(|word| is_in(list, word))
    }

    /// Whether a user who typed `other` means this heading, but for case, spacing and units.
    pub fn resembles(&self, other: &Self) -> bool {
        !self.words.is_empty()
            && self.words.concat() == other.words.concat()
            && (other.units.is_empty() || self.units == other.units)
    }
}

fn word(text: &str, role: Role) -> Option<Word> {
    let (_, lists) = WORDS.iter().find(|(of, _)| *of == role)?;
    let mut lists = lists.iter().zip([Word::Sure, Word::Likely, Word::Vague]);
    lists.find(|(list, _)| is_in(list, text)).map(|(_, word)| word)
}

/// Covers the accents of the words above.
fn without_accent(letter: char) -> char {
    let accented = "áàâäãåçčéèêëęěğíìîıłńñóòôöõøřśšşúùûüýźżž".chars();
    let mut pairs = accented.zip("aaaaaacceeeeeegiiiilnnoooooorsssuuuuyzzz".chars());
    match letter.is_ascii() {
        true => letter,
        false => pairs.find(|&(from, _)| from == letter).map_or(letter, |(_, plain)| plain),
    }
}
