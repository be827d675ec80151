use crate::libraries::profile::Profile;
use crate::rules::{Material, Period, Term};

const HEAD: &str = "code = 'MKP'\nname = 'Mestna'\n";

fn error_text(rest: &str) -> String {
    Profile::parse(&format!("{HEAD}{rest}")).unwrap_err().to_string()
}

#[test]
fn what_is_written_reads_back_the_same() {
    let profile = Profile::parse(&format!(
        "{HEAD}sigla = 50901\ntown = 'Ptuj \"stari\"'\ncatalogues = ['splosne']\np1_loan_period = '*3d'
         textbook_locations = ['US']
         [[departments]]\ncode = '01'\nname = 'Odrasli'\nlocations = ['P']\nbookmobile = true
         [items.952]\nlocation = 'c'\nq = {{ '7=3' = '2' }}
         [calendar]\nclosed_weekdays = ['sun']\nholidays = 'si'\nclosed = [2026-05-04, '2026-07-20..2026-08-02']
         [[categories]]\ncode = 'child'\nloans = 5\ndebt = 2.5\nfines = false
         [prices]\nlost = '20,00'\noverdue = {{ default = 0.2, video = 1 }}
         [pq]\n'4/' = '00'\n'/+' = '13'
         [periods.default]\nloan = '1m'\n[periods.video]\nloan = 0\nreservation = ''"
    ))
    .unwrap();
    assert_eq!(profile.policy.pq.changes().count(), 2);
    assert_eq!(Profile::parse(&profile.to_toml().unwrap()).unwrap(), profile);
}

#[test]
fn a_period_left_out_follows_the_default_row_and_then_the_standard_one() {
    let text = format!("{HEAD}[periods.audio]\nreservation = 'x'\n[periods.default]\nloan = '1m'");
    let audio = Profile::parse(&text).unwrap().policy.periods_for(Material::Audio).unwrap();
    assert_eq!(
        [audio.loan, audio.renewal, audio.reservation],
        [Term::For(Period::Months(1)), Term::For(Period::Days(14)), Term::Blocked]
    );
}

#[test]
fn each_error_is_named_with_its_line() {
    let department = |code: &str, location: &str| {
        format!("[[departments]]\ncode = '{code}'\nname = 'O'\nlocations = ['{location}']\n")
    };
    let cases = [
        ("circulaton = true".to_owned(), "line 3, column 1: unknown field `circulaton`"),
        ("sigla = '12'".to_owned(), "line 3, column 9: a sigla is five digits, not \"12\""),
        ("[pq]\n'9/' = '00'".to_owned(), "line 4, column 1: \"9/\" is not a cell of the pq table"),
        ("[pq]\n'4/' = '04'".to_owned(), "line 4, column 8: cell \"4/\" needs two digits from 0 to 3"),
        ("[periods.dvd]".to_owned(), "line 3, column 10: \"dvd\" is not a material"),
        ("[periods.book]\nloan = '3w'".to_owned(), "line 4, column 8: loan: \"3w\" is not a period"),
        ("p1_loan_period = '0d'".to_owned(), "line 3, column 18: p1_loan_period cannot block"),
        (department("01", "P") + &department("01", "M"), "line 8, column 8: department \"01\" is listed twice"),
        (department("01", "P") + &department("02", "P"), "line 10, column 14: location \"P\" already belongs"),
        ("[items.952.q]\n'7=3' = '77'".to_owned(), "line 3, column 8: items.952: \"7=3\" = \"77\" is not a rule"),
        ("[calendar]\nclosed = ['1.5.']".to_owned(), "line 4, column 11: \"1.5.\" is not a day"),
        ("[prices]\nlost = '1.000'".to_owned(), "line 4, column 8: \"1.000\" is not an amount"),
        ("town = ".to_owned(), "line 3, column 8: "),
    ];
    for (text, expected) in cases {
        assert!(error_text(&text).starts_with(expected), "{text}: {}", error_text(&text));
    }
    assert!(Profile::parse("code = 'MKP'").unwrap_err().to_string().contains("missing field `name`"));
}
