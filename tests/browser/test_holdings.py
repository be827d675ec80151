import datetime
import subprocess

import pytest
from conftest import assert_accessible, follow, press, sign_in, wait_for_index
from playwright.sync_api import expect

MKV = "/staff/lib/MKV"
BOOK, MONTHLY = 10**15 + 1, 10**15 + 2


def test_a_monthly_goes_through_a_year(page, browser, demo):
    year = datetime.date.today().year - 2
    sign_in(page, demo, "knjiznicar")
    follow(page, "Zaloga", "Nov zapis")
    page.get_by_label("Naslov", exact=True).fill("Poletni glasnik")
    page.get_by_label("Vrsta publikacije").select_option("s")
    page.get_by_label("ISSN").fill("2434-561X")
    page.get_by_label("Pogostost izhajanja").select_option(label="mesečno")
    press(page, "Shrani")
    record = page.url.split("?")[0].rpartition("/")[2]

    follow(page, "Vzorec izhajanja")
    page.get_by_label("Datum prvega zvezka").fill(f"{year}-01-10")
    page.get_by_label("Kateri").first.fill("7/8")
    labels = ["1", "2", "3", "4", "5", "6", "7/8", "9", "10", "11", "12"]
    expect(page.locator("#preview [data-field=issue]")).to_have_text(labels)
    press(page, "Shrani")
    wait_for_index(page)

    def scan(label):
        """The barcode, and one key if the issue is the one that is offered."""
        expect(page.get_by_label("Naslednji naslov")).to_be_focused()
        with page.expect_navigation():
            page.keyboard.type("9772434561006\n")
        expect(page.get_by_role("button", name="Prejmi")).to_be_focused()
        if label == "5":
            expect(page.locator("[data-in-hand='4']")).to_be_visible()
            page.locator("[data-issue='5'] a").click()
        expect(page.locator(f"[data-in-hand='{label}'] [value=receive]")).to_be_focused()
        page.keyboard.press("Enter")
        expect(page.get_by_role("status")).to_have_text("Zvezek je prejet.")

    with browser.new_context(base_url=demo.base, locale="sl") as other:
        public = other.new_page()

        def shown(field, of=year):
            public.goto(f"/lib/MKV/record/{record}?year={of}")
            return public.locator(f"[data-copy] [data-field={field}]").all_inner_texts()

        for label in labels[:3] + labels[4:]:
            scan(label)
            assert shown("issue")[0] == label
        expect(page.locator("[data-field=issues]")).to_have_text("št.\\1-3,5-6+7/8+9-12")
        number = page.locator("[data-volume] .particulars span").first.inner_text()
        volume = page.get_by_role("link", name="Vezava, zaključek, odpis").get_attribute("href")

        follow(page, "Serijske", "Zamude")
        page.get_by_label("Vse", exact=True).uncheck()
        page.locator("[data-late]", has_text="Poletni glasnik").get_by_role("checkbox").check()
        press(page, "Reklamiraj označene")
        expect(page.locator("[data-claim]")).to_contain_text(f"Manjka: {year}, Letn. 1, št. 4")

        page.goto(f"{MKV}/desk?member=1")
        page.locator("[name=entry]").press_sequentially(f"{number},7/8\n")
        expect(page.locator("[data-outcome=done]")).to_be_visible()
        assert shown("status")[4].startswith("izposojeno")
        page.goto(volume)
        press(page, "Veži")
        expect(page.get_by_role("alert")).to_contain_text(f"{number},7/8 je izposojen")
        page.goto(f"{MKV}/desk?mode=return")
        page.locator("[name=entry]").press_sequentially(f"{number},7/8\n")
        expect(page.locator("[data-outcome=done]")).to_be_visible()

        page.goto(volume)
        press(page, "Veži")
        expect(page.get_by_role("status")).to_be_visible()
        assert shown("issue") == ["1-3,5-6_7/8_9-12"]
        press(page, "Zaključi in pripravi naslednjega")
        expect(page.get_by_role("status")).to_have_text("Naslednji letnik je pripravljen.")
        assert shown("status", year + 1) == ["naročeno"]
        scan("1")
        assert shown("status", year + 1)[0].startswith("prosto – na dom")
    assert "Differences: 0." in demo.run("check")


def scanned_labels(browser, page, folder):
    """What ZBar reads from the page's sheet, printed at 288 dots an inch."""
    with browser.new_context(storage_state=page.context.storage_state(), device_scale_factor=3) as context:
        printed = context.new_page()
        printed.emulate_media(media="print")
        printed.goto(page.url)
        printed.locator(".sheet").screenshot(path=folder / "sheet.png")
    command = ["zbarimg", "--quiet", "--raw", "--nodbus", folder / "sheet.png"]
    return sorted(subprocess.run(command, check=True, capture_output=True, text=True).stdout.split())


def test_the_status_follows_the_editor_and_accession_leads_to_labels(page, browser, demo, tmp_path):
    sign_in(page, demo, "knjiznicar", f"{MKV}/holdings/{BOOK}")
    follow(page, "Inventariziraj")
    page.get_by_label("Lokacija").fill("O")
    page.get_by_label("Status", exact=True).select_option("")
    press(page, "Inventariziraj")
    press(page, "Nalepke")
    expect(page.locator("[data-barcode] b")).to_have_text(["70001001", "70001002"])
    assert scanned_labels(browser, page, tmp_path) == ["70001001", "70001002"]
    page.go_back()
    follow(page, "Uredi")
    expect(page.locator("[data-field=status]")).to_contain_text("prosto – na dom")
    page.get_by_label("Stopnja dostopnosti").select_option("4")
    expect(page.locator("[data-field=status]")).to_contain_text("prosto – za čitalnico")


@pytest.mark.parametrize(("scheme", "width"), [("light", 1280), ("dark", 320)])
def test_holdings_pages_fit_and_axe_finds_no_violation(page, demo, scheme, width):
    page.emulate_media(color_scheme=scheme)
    page.set_viewport_size({"width": width, "height": 800})
    sign_in(page, demo, "vodja", f"{MKV}/holdings/{MONTHLY}")
    copy = page.locator("[data-copy]").last.get_attribute("data-copy")
    of_title = ["", "/new?tag=997", "/accession", "/summary", f"/copy-parts?copy={copy}", "/move?find=sodobnost"]
    paths = [f"holdings/{MONTHLY}{page}" for page in of_title]
    paths += ["holdings?find=cankar", "records/new", f"records/{BOOK}?view=fields", "batch", "counters"]
    paths += [f"copy-labels?copy={copy}", "accession-book", "serials", f"serials/{MONTHLY}", f"volumes/{copy}"]
    paths += [f"serials/{MONTHLY}/pattern", "late-issues", "claims", "write-offs?before=2099-01-01"]
    for path in paths:
        assert_accessible(page, f"{MKV}/{path}")
