import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from conftest import assert_accessible, sign_in
from playwright.sync_api import expect

MKV = "/staff/lib/MKV"
COPY = "800000311"


def sign_in_member(page, demo):
    page.get_by_label("Številka izkaznice").fill("1001")
    page.get_by_label("Geslo").fill(demo.passwords["1001"])
    page.get_by_role("button", name="Prijavi se").click()


def scan(desk, *entries):
    """As a scanner does: all at once, waiting for nothing."""
    expect(desk.locator("[name=entry]")).to_be_focused()
    desk.wait_for_load_state()
    desk.keyboard.type("".join(f"{entry}\n" for entry in entries))
    expect(desk.locator("#desk")).to_have_attribute("aria-busy", "false")
    return desk.locator("[data-outcome]").first


def test_a_copy_is_reserved_pulled_lent_renewed_and_returned(page, browser, demo):
    with browser.new_context(base_url=demo.base, locale="sl") as other:
        desk, public = other.new_page(), other.new_page()
        public.goto(f"/lib/MKV/search?q=IN={COPY}")
        hits, record = public.url, public.locator("[data-field=title]").get_attribute("href")

        def shows(in_list, in_row):
            public.goto(hits)
            expect(public.locator("[data-field=status]")).to_have_text(in_list)
            public.goto(record)
            row = public.locator("[data-copy] [data-field=status]")
            expect(row).to_contain_text(in_row)
            assert "Ana" not in public.content()
            return row.inner_text()

        shows("prosto – na dom", "prosto – na dom, čas izposoje: 7 dni")
        page.goto(record)
        page.get_by_role("radio").check()
        page.get_by_role("button", name="Rezerviraj").click()
        sign_in_member(page, demo)
        page.get_by_role("button", name="Potrdi rezervacijo").click()
        wish = page.locator("[data-reservation]", has_text="Butalci")
        expect(wish).to_contain_text("knjižnica ga pripravlja")
        shows("rezervirano", "rezervirano")

        sign_in(desk, demo, "knjiznicar")
        desk.get_by_role("link", name="Za prinos s polic").click()
        expect(desk.locator("[data-copy]", has_text=COPY)).to_contain_text("Ana Novak")
        desk.get_by_role("link", name="Na pult").click()
        expect(scan(desk, COPY)).to_contain_text("Odložite za člana: Ana Novak")
        page.reload()
        expect(wish).to_contain_text("čaka na prevzem do")
        shows("rezervirano", "čaka do")

        expect(scan(desk, "*1", "1001", COPY)).to_contain_text("Izposojeno")
        lent = shows("izposojeno", "izposojeno – na dom, rok vrnitve")

        page.goto("/my")
        expect(wish).to_have_count(0)
        loan = page.locator("[data-loan]", has_text=COPY)
        offered = re.findall(r"\d\d\.\d\d\.\d{4}", loan.locator("[data-field=renewal]").inner_text())[0]
        loan.get_by_role("button", name="Podaljšaj").click()
        expect(page.get_by_role("status")).to_have_text("Rok izposoje je podaljšan.")
        assert shows("izposojeno", f"rok vrnitve: {offered}") != lent

        expect(scan(desk, "", "*2", COPY)).to_contain_text("Vrnjeno")
        shows("prosto – na dom", "prosto – na dom, čas izposoje: 7 dni")
    assert "Differences: 0." in demo.run("check")


def test_a_conditional_loan_waits_for_enter_and_a_barred_one_is_refused(page, demo):
    sign_in(page, demo, "knjiznicar", f"{MKV}/desk")
    expect(scan(page, "1003", "930000001")).to_have_attribute("data-outcome", "refused")
    # An Enter that was typed before the question appeared answers nothing.
    expect(scan(page, "950000000", "")).to_have_attribute("data-outcome", "doubt")
    assert Axe().run(page).violations_count == 0
    expect(scan(page, "")).to_contain_text("Izposojeno")
    expect(page.locator("[data-loan]", has_text="Sonetni venec")).to_be_visible()


@pytest.mark.parametrize(("scheme", "width"), [("light", 1280), ("dark", 320)])
def test_a_members_pages_fit_and_axe_finds_no_violation(page, demo, scheme, width):
    page.emulate_media(color_scheme=scheme)
    page.set_viewport_size({"width": width, "height": 800})
    page.goto("/my/login?library=MKV")
    sign_in_member(page, demo)
    page.goto("/lib/MKV/record/100100")
    choice = page.locator("[name=copy]:enabled").first.get_attribute("value")
    own = ["", "/login", "/forgot", "/password", "/history", "/lists", "/lists?add=100100", "/settings", "/proposals"]
    for path in [*(f"/my{path}" for path in own), f"/lib/MKV/record/100100/reserve?copy={choice}"]:
        assert_accessible(page, path)
