use super::*;
use crate::state::PLAYLIST;

fn planned(list: &str) -> Action {
    Action::Plan(Route::to("class").with(PLAYLIST, list.to_owned()))
}

impl Tab {
    /// Presses the link to a class page.
    fn press(&mut self, path: &str) -> &mut Self {
        self.act(Action::Go(self.store.class_page(path)))
    }

    fn set(&mut self, key: &'static str, text: &str) -> &mut Self {
        self.act(Action::Set(key, text.to_owned()))
    }
}

#[test]
fn a_playlist_outlasts_the_workbench_a_link_and_the_tab() {
    let mut tab = Tab::new();
    tab.press("class")
        .act(planned("close"))
        .act(planned("close~tax"));
    tab.act(Action::Go(Route::default()))
        .reload()
        .press("class");
    assert_eq!(tab.route().get(PLAYLIST), Some("close~tax"));
    assert_eq!(
        tab.another("").press("class").route().get(PLAYLIST),
        Some("close~tax")
    );

    tab.follow("#/class?list=opening")
        .act(planned("opening~market"));
    assert_eq!(
        tab.store.desk().playlists(),
        ["opening~market", "close~tax"]
    );
    assert_eq!(tab.follow("#/class").route().get(PLAYLIST), None);
}

#[test]
fn the_handout_and_the_exercises_are_as_they_were_left() {
    let mut tab = Tab::new();
    tab.press("handout")
        .set("title", "Week 3")
        .set("date", "May");
    tab.press("exercises").set("seed", "autumn").reload();
    assert!(!tab.store.is_student);
    let mut later = tab.another("");
    assert_eq!(
        later.press("handout").store.fragment(),
        "#/handout?title=Week+3&date=May&end"
    );
    assert_eq!(later.press("exercises").route().get("seed"), Some("autumn"));
}

#[test]
fn a_student_stays_one_and_finds_her_number_again() {
    let mut tab = Tab::new();
    tab.follow("#/exercises?seed=autumn")
        .set("student", "12")
        .reload();
    assert!(tab.store.is_student);
    for (fragment, number) in [
        ("seed=Autumn", Some("12")),
        ("seed=autumn&student=3", Some("3")),
        ("seed=spring", None),
    ] {
        assert_eq!(
            tab.another(&format!("#/exercises?{fragment}"))
                .route()
                .get("student"),
            number
        );
    }
}
