import pytest
from axe_playwright_python.sync_playwright import Axe
from conftest import assert_accessible, sign_in
from playwright.sync_api import expect

MKV = "/staff/lib/MKV"
PAGES = [
    "/staff/account",
    f"{MKV}?number=910000006",
    f"{MKV}?number=800000103",
    f"{MKV}?number=1",
    f"{MKV}/search?q=krpan",
    f"{MKV}/record/100100",
    f"{MKV}/copies?p=4",
    f"{MKV}/settings/pq",
    f"{MKV}/settings/periods",
    f"{MKV}/settings/departments",
    f"{MKV}/settings/general",
    f"{MKV}/settings/history",
    f"{MKV}/settings/requests/1",
    *(f"{MKV}/settings/{section}" for section in ["calendar", "categories", "prices", "notices"]),
    *(f"{MKV}/{page}" for page in ["today", "work/pull", "desk", "desk?member=1", "slip?member=1", "notices"]),
    *(f"{MKV}/members{page}" for page in ["", "/new", "/1", "?debt=on", "/loans", "/cards", "/bulk?group=4.a"]),
    *(
        f"{MKV}/{page}"
        for page in ["groups", "cash", "receipts/1", "queues/100100", "work/waiting", "notices?as=lists"]
    ),
    *(f"{MKV}/{page}" for page in ["look", "labels", "audit", "users/4", "members/1/edit", "settings/requests"]),
    *(f"{MKV}/{page}" for page in ["copies/1", "records/100100", "holdings/100100/new", "work/overdue", "work/ready"]),
    f"{MKV}/holdings/100100/delete?copy=1",
    f"{MKV}/users",
    f"{MKV}/imports",
    "/admin",
    "/admin/requests",
    "/admin/labels",
    "/admin/users",
    "/admin/users/2",
    "/admin/audit",
]


def test_a_cell_is_changed_by_keyboard_previewed_and_saved(page, demo, tmp_path):
    def statuses():
        page.goto("/search?q=sonetni+venec&catalogue=splosne")
        union = page.locator("[data-field=status]").first.inner_text()
        page.goto("/lib/MKV/search?q=sonetni+venec")
        return union, page.locator("[data-field=status]").first.inner_text()

    before = ("pogojno za izposojo – na dom", "prosto – pogojno – na dom")
    assert statuses() == before
    (tmp_path / "MKV.toml").write_text(demo.run("library", "show", "MKV"))
    sign_in(page, demo, "admin", f"{MKV}/settings/pq")
    page.locator("[name='home:/']").focus()
    for key in ["ArrowDown"] * 5 + ["0"]:
        page.keyboard.press(key)
    expect(page.locator(".differs > [name='home:5/']")).to_have_value("0")
    page.get_by_role("button", name="Predogled").click()
    move = page.locator("[data-move]")
    expect(move.locator("[data-field=count]")).to_have_text("1")
    expect(move.locator("[data-field=to]")).to_have_text("prosto – na dom, čas izposoje: 21 dni")
    expect(move).to_contain_text("Sonetni venec")
    page.get_by_role("button", name="Shrani").click()
    expect(page.get_by_role("status")).to_have_text("Spremembe so shranjene.")
    assert statuses() == ("za izposojo – na dom", "prosto – na dom")
    assert "Differences: 0." in demo.run("check")

    demo.run("library", "apply", str(tmp_path / "MKV.toml"))
    assert statuses() == before
    assert "Differences: 0." in demo.run("check")


def test_a_whole_row_and_column_are_set_at_once(page, demo):
    sign_in(page, demo, "vodja", f"{MKV}/settings/pq")
    page.locator("[name='room:7/*']").select_option("1")
    page.locator("[name='home:*/10']").press("3")
    expect(page.locator(".differs > [name^='room:7/']")).to_have_count(17)
    expect(page.locator(".differs > [name^='home:'][name$='/10']")).to_have_count(9)
    page.locator("[name='room:7/5']").press("2")
    page.get_by_role("button", name="Predogled").click()
    expect(page.get_by_role("button", name="Pošlji zahtevo")).to_be_visible()
    page.get_by_role("button", name="Nazaj na urejanje").click()
    expect(page.locator("[name='room:7/5']")).to_have_value("2")
    expect(page.locator("[name='room:7/6']")).to_have_value("1")


def test_one_scan_after_another_needs_no_mouse(page, demo):
    sign_in(page, demo, "knjiznicar", MKV)
    for number, status in [("910000005", "prosto – za čitalnico"), ("70000031", "izposojeno")]:
        expect(page.get_by_label("Inventarna številka")).to_be_focused()
        page.wait_for_load_state()
        page.keyboard.type(f"{number}\n")
        expect(page.locator("[data-field=desk-status]")).to_contain_text(status)


def test_a_file_is_imported_and_its_report_appears_by_itself(page, demo):
    sign_in(page, demo, "vodja", f"{MKV}/imports")
    books = "".join(
        f"ID={number}\n200 1# [a]Čudežna knjiga {number}\n996 #1 [f]x{number}\n" for number in range(1, 3000)
    )
    content = f"{books}ID=0\n200 1# [a]Napačna številka\n".encode("cp1250")
    page.locator("[name=file]").set_input_files({"name": "izvoz.txt", "mimeType": "text/plain", "buffer": content})
    page.locator("[name=dry_run]").uncheck()
    page.locator("main button").click()
    expect(page.locator("[data-job=partial]")).to_contain_text("Windows-1250", timeout=60_000)
    expect(page.locator("[data-notice]")).to_contain_text("000$x")
    assert Axe().run(page).violations_count == 0
    page.goto("/lib/MKV/record/2999")
    expect(page.locator("h1")).to_have_text("Čudežna knjiga 2999")


@pytest.mark.parametrize(("scheme", "width"), [("light", 1280), ("dark", 320)])
def test_staff_pages_fit_and_axe_finds_no_violation(page, demo, scheme, width):
    page.emulate_media(color_scheme=scheme)
    page.set_viewport_size({"width": width, "height": 800})
    sign_in(page, demo, "admin")
    for path in ["/staff/login", *PAGES]:
        assert_accessible(page, path)


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_a_librarys_own_light_colour_stays_legible(page, demo, scheme):
    page.emulate_media(color_scheme=scheme)
    sign_in(page, demo, "admin", "/staff/lib/UKZ/look")
    page.locator("[name=colour]").fill("#ffee00")
    page.get_by_role("button", name="Shrani").click()
    expect(page.locator("link[href^='/colour']")).to_have_count(1)
    for path in ["/lib/UKZ", "/lib/UKZ/search?q=", "/staff/lib/UKZ/desk"]:
        assert_accessible(page, path)
