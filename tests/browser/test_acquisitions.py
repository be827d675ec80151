import datetime

import pytest
from conftest import assert_accessible, follow, press, sign_in
from playwright.sync_api import expect

MKV = "/staff/lib/MKV"


def task(page, name, /, **fields):
    """Unfolds a task, fills its fields in by name and presses its button."""
    fold = page.locator("details", has=page.locator("summary", has_text=name)).first
    if fold.get_attribute("open") is None:
        fold.locator("summary").click()
    for field, value in fields.items():
        fold.locator(f"[name={field}]").fill(value)
    fold.get_by_role("button", name=name, exact=True).click()
    expect(page.get_by_role("status")).to_be_visible()


def add_fund(page, name):
    follow(page, "Nabava", "Skladi")
    task(page, "Dodaj sklad", name=name)
    task(page, "Vpiši nakazilo", amount="1.000,00")
    return page.url.split("?")[0]


def add_record(page, title, level):
    follow(page, "Zaloga", "Nov zapis")
    page.get_by_label("Naslov", exact=True).fill(title)
    page.get_by_label("Vrsta publikacije").select_option(level)
    press(page, "Shrani")
    return page.url.split("?")[0].rpartition("/")[2]


def watcher(page, address, fund):
    """Checks in another tab how the status begins, and what the fund has reserved and spent."""
    tab = page.context.new_page()

    def check(status, reserved, spent):
        tab.goto(address)
        assert [text[: len(status)] for text in tab.locator("[data-copy] [data-field=status]").all_inner_texts()] == [
            status
        ]
        tab.goto(fund)
        expect(tab.locator("[data-figure=reserved], [data-figure=spent]")).to_have_text(
            [f"{reserved} EUR", f"{spent} EUR"]
        )

    return check


def test_a_book_goes_from_a_members_proposal_to_the_shelf(page, demo):
    sign_in(page, demo, "vodja")
    fund, record = add_fund(page, "Leposlovje"), add_record(page, "Tiha reka", "m")
    check = watcher(page, f"/lib/MKV/record/{record}", fund)

    reader = page.context.new_page()
    reader.goto(f"/lib/MKV/record/{record}")
    follow(reader, "Predlagaj nakup")
    reader.locator("[name=library]").select_option("MKV")
    reader.get_by_label("Številka izkaznice").fill("1001")
    reader.get_by_label("Geslo").fill(demo.passwords["1001"])
    press(reader, "Prijavi se")
    press(reader, "Pošlji predlog")
    news = reader.locator("[data-proposal]", has_text="Tiha reka")
    expect(news).to_contain_text("še ni odločila")

    follow(page, "Nabava")
    page.get_by_role("checkbox", name="Tiha reka").check()
    press(page, "Označi kot deziderat")
    check("deziderat", "0,00", "0,00")
    follow(page, "Tiha reka", "Uredi")
    page.get_by_label("Dobavitelj", exact=True).select_option(label="Knjigarna Pod lipo")
    page.get_by_label("Cena izvoda").fill("18,90")
    page.get_by_label("Popust, %").fill("5")
    page.get_by_label("Sklad", exact=True).first.select_option(fund.rpartition("/")[2])
    press(page, "Shrani")
    task(page, "Dodaj na naročilo")
    task(page, "Izstavi naročilo")
    expect(page.locator("[data-document]")).to_contain_text("Skupaj: 17,96 EUR")
    check("naročeno", "17,96", "0,00")

    follow(page, "Nazaj")
    page.get_by_role("checkbox", name="Tiha reka").check()
    press(page, "Prejmi označene")
    check("v pripravi", "17,96", "0,00")
    task(page, "Nov račun", number="500")
    press(page, "Dodaj označene na račun")
    task(page, "Zaključi račun")
    task(page, "Vpiši plačilo")
    check("v pripravi", "0,00", "17,96")

    follow(page, "Tiha reka", "Inventariziraj")
    page.get_by_label("Status", exact=True).select_option("")
    press(page, "Inventariziraj")
    check("prosto – na dom", "0,00", "17,96")
    reader.reload()
    expect(news).to_contain_text("prispelo")
    assert "Differences: 0." in demo.run("check")


def test_a_subscription_goes_from_order_through_advance_and_payment_to_renewal(page, demo):
    year = datetime.date.today().year + 1
    sign_in(page, demo, "vodja")
    fund, record = add_fund(page, "Revije"), add_record(page, "Gorski vestnik", "s")
    check = watcher(page, f"/lib/MKV/record/{record}?year={year}", fund)

    page.goto(f"{MKV}/holdings/{record}")
    follow(page, "Naroči")
    expect(page.get_by_label("Naročeno od")).to_have_value(f"{year}-01-01")
    page.get_by_label("Dobavitelj", exact=True).select_option(label="Knjigarna Pod lipo")
    page.get_by_label("Cena izvoda").fill("120.00")
    page.get_by_label("Sklad", exact=True).first.select_option(fund.rpartition("/")[2])
    press(page, "Shrani")
    task(page, "Dodaj na naročilo")
    task(page, "Izstavi naročilo")
    check("naročeno", "120,00", "0,00")

    follow(page, "Nazaj")
    task(page, "Vpiši plačilo predračuna", advance_number="P-9", advance="100")
    check("naročeno", "120,00", "0,00")
    task(page, "Nov račun", number="501")
    page.get_by_label("Cena izvoda").first.fill("125")
    press(page, "Dodaj označene na račun")
    task(page, "Zaključi račun")
    task(page, "Vpiši pošiljanje v računovodstvo")
    expect(page.get_by_label("Iz avansa")).to_have_value("100,00")
    task(page, "Vpiši plačilo")
    check("naročeno", "0,00", "125,00")

    follow(page, "Gorski vestnik", "Kontrola dotoka")
    press(page, "Prejmi")
    check("prosto", "0,00", "125,00")
    follow(page, "Nabava", "Naročnine")
    page.get_by_label("Leto naročila").fill(str(year))
    page.keyboard.press("Enter")
    follow(page, "Gorski vestnik")
    task(page, "Obnovi za naslednje leto")
    task(page, "Izstavi naročilo")
    watcher(page, f"/lib/MKV/record/{record}?year={year + 1}", fund)("naročeno", "125,00", "125,00")
    assert "Differences: 0." in demo.run("check")


@pytest.mark.parametrize(("scheme", "width"), [("light", 1280), ("dark", 320)])
def test_acquisition_pages_fit_and_axe_finds_no_violation(page, demo, scheme, width):
    page.emulate_media(color_scheme=scheme)
    page.set_viewport_size({"width": width, "height": 800})
    sign_in(page, demo, "vodja")
    lists = "proposals orders items subscriptions invoices funds suppliers reports acquisition-settings"
    things = "items/3 items/6 items/6/edit items/new?find=cankar orders/1 orders/3 invoices/1 invoices/2"
    for path in f"{lists} {things} funds/1 suppliers/2 documents/1 proposals/1".split():
        assert_accessible(page, f"{MKV}/{path}")
