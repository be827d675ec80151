import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

KRPAN = 100100
PAGES = [
    "/",
    "/search?q=",
    "/search?q=zdravljica",
    "/search?q=nicesar",
    "/search?q=cankar&prefer=MKV&free=1",
    "/search?q=(hlapic",
    "/search/advanced",
    "/browse/authors?from=c",
    f"/record/{KRPAN}",
    f"/record/{KRPAN}?view=marc",
    "/record/90103?view=isbd",
    "/record/90301",
    "/lib/MKV",
    "/lib/MKV/search?q=cankar",
    "/record/90101?year=2025",
    f"/lib/MKV/record/{KRPAN}",
    "/lib/UKZ/record/90105?year=1882",
    f"/lib/MKV/record/{KRPAN}/cite",
    "/accessibility",
    "/nikjer",
]


def test_a_reader_finds_a_free_copy_by_keyboard_without_javascript(browser, demo):
    with browser.new_context(java_script_enabled=False, locale="sl") as context:
        page = context.new_page()
        page.goto(demo.base)
        page.get_by_role("searchbox").press_sequentially("martin krpan\n")
        expect(page.locator("[data-field=status]")).to_have_text("za izposojo – na dom")
        page.get_by_role("link", name="Martin Krpan").press("Enter")
        page.get_by_role("link", name="Mestna knjižnica Vrbovje").press("Enter")
        first = page.locator("[data-copy]").first
        expect(first.locator("[data-field=status]")).to_have_text("prosto – na dom, čas izposoje: 21 dni")
        first.get_by_role("radio").press("Space")
        page.get_by_role("button", name="Rezerviraj").press("Enter")
        page.get_by_label("Številka izkaznice").fill("1001")
        page.get_by_label("Geslo").press_sequentially(demo.passwords["1001"] + "\n")
        expect(page.locator("[data-wish]")).to_contain_text("Martin Krpan z Vrha")


def test_a_loan_shows_on_the_next_look(page, demo, tmp_path):
    page.goto("/lib/MKV/search?q=butalci+zvocna")
    expect(page.locator("[data-field=status]")).to_have_text("prosto – na dom")
    (tmp_path / "loans.csv").write_text("copy,status,date\n800000311,C,2031-03-02\n")
    demo.run("loans", "import", "--library", "MKV", str(tmp_path / "loans.csv"))
    page.reload()
    expect(page.locator("[data-field=status]")).to_have_text("izposojeno")


def test_a_suggestion_is_chosen_by_keyboard_and_a_facet_comes_off(page):
    page.goto("/")
    page.locator("[name=q][role=combobox]").press_sequentially("presere")
    expect(page.locator("#suggestions [role=option]").first).to_contain_text("Prešeren, France")
    assert Axe().run(page).violations_count == 0
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    expect(page.locator("[data-record]").first).to_contain_text("Prešeren, France")
    page.locator(".chosen .chip").click()
    expect(page.locator(".chosen")).to_have_count(0)


def test_the_chosen_language_stays(page):
    page.goto("/lib/NBV/search?q=andric")
    page.locator(".languages summary").click()
    page.get_by_role("link", name="ћирилица").click()
    expect(page.locator("[name=q]")).to_have_value("andric")
    page.locator("[data-field=title]").first.click()
    expect(page.locator("html")).to_have_attribute("lang", "sr-Cyrl")


def test_an_article_leads_to_its_volume(page):
    page.goto("/lib/MKV/search?q=cankar+na+polici")
    page.get_by_role("link", name="glej publikacijo").click()
    expect(page.get_by_role("heading", name="Pregled izbranega letnika")).to_be_in_viewport()
    expect(page.locator("[data-field=issue]").first).to_have_text("pril1")


def test_marks_differ_in_colour_and_shape(page):
    def mark(selector):
        script = "it => { const s = getComputedStyle(it, '::before'); return [s.backgroundColor, s.borderRadius] }"
        return page.locator(selector).first.evaluate(script)

    page.goto(f"/lib/MKV/record/{KRPAN}")
    squares = [mark(f"[data-copy] .{tone}") for tone in ["free", "conditional", "lent", "reserved", "preparing"]]
    page.goto(f"/record/{KRPAN}")
    circle = mark("[data-library] [data-field=intended] .free")
    assert len({colour for colour, _ in squares}) == 5
    assert circle == [squares[0][0], "50%"] and squares[0][1] != "50%"


@pytest.mark.parametrize("language", ["sl", "sr-Cyrl", "en"])
def test_every_page_fits_a_small_phone(page, language):
    page.set_viewport_size({"width": 320, "height": 640})
    page.goto(f"/?lang={language}")
    for path in PAGES:
        page.goto(path)
        assert page.evaluate("document.documentElement.scrollWidth") <= 320, path


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_axe_finds_no_violation(page, scheme):
    page.emulate_media(color_scheme=scheme)
    for path in PAGES:
        page.goto(path)
        results = Axe().run(page)
        assert results.violations_count == 0, f"{path}\n{results.generate_report()}"


def test_paper_gets_the_query_and_the_statuses_without_the_controls(page):
    page.emulate_media(media="print")
    page.goto("/lib/MKV/search?q=krpan+vrha")
    expect(page.locator("main").get_by_text("krpan vrha")).to_be_visible()
    page.goto(f"/lib/MKV/record/{KRPAN}")
    expect(page.locator("[data-copy] [data-field=status]").first).to_be_visible()
    expect(page.locator("input:visible, button:visible")).to_have_count(0)


@pytest.mark.parametrize("language", ["sl", "sr-Cyrl", "sr-Latn", "en"])
def test_the_list_of_languages_opens_within_a_phones_screen(page, language):
    for width in [320, 390]:
        page.set_viewport_size({"width": width, "height": 700})
        page.goto(f"/search?lang={language}")
        page.locator(".languages summary").click()
        box = page.locator(".languages ul").bounding_box()
        assert 0 <= box["x"] <= width - box["width"], width
