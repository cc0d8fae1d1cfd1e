"""The report, in a real browser."""

from pathlib import Path

MARKUP = [
    "<script>",
    "</script><script>document.title=1</script>",
    "<!--",
    "<img/src=x>",
    "a&amp;b",
]
GENES = [*MARKUP, *(f"gene{number}" for number in range(300))]
PAIR = f""">A <i>"one"</i>
{" ".join(GENES)} r s r t r |
>B</title>
{" ".join(GENES)} | -r t -r s -r |
"""


def opened(browser):
    """The report, and all that it requests or complains of."""
    page, events = browser.new_page(offline=True), []
    for kind in ("pageerror", "console", "dialog"):
        page.on(kind, lambda event: events.append(event))
    page.on("request", lambda request: events.append(request.url))
    page.goto(Path("report.html").resolve().as_uri())
    return page, events


def test_the_page_works_offline_and_names_stay_text(dcjilp, browser):
    run = dcjilp("distance", "pair", "--report", "report.html", files={"pair": PAIR})
    page, events = opened(browser)

    assert page.title() == 'A <i>"one"</i> and B</title>: DCJ-indel distance'
    assert page.locator("#summary td").first.inner_text() in run.out.splitlines()[0]
    assert page.locator("#components tbody td").first.inner_text() == "6"
    assert page.evaluate("[...document.images].map(i => i.naturalWidth > 100)") == [True, True]

    def families():
        return page.locator("#rows tbody td:first-child").all_inner_texts()

    assert families() == GENES[:200]
    page.click("#next")
    assert families() == [*GENES[200:], *"rsrtr"]
    assert page.inner_text("#count") == "201 to 310 of 310" and page.is_disabled("#next")
    page.fill("#search", "<SCRIPT>")
    assert families() == MARKUP[:2]
    page.fill("#search", "absent")
    assert (families(), page.inner_text("#count")) == ([], "No pairs")
    assert events == [page.url]


def test_markup_in_names_is_escaped(dcjilp):
    dcjilp("distance", "pair", "--report", "report.html", files={"pair": PAIR})
    page = Path("report.html").read_text(encoding="utf-8")
    assert [page.count(tag) for tag in ("<script", "</title>", "<i>", "<!--")] == [2, 1, 0, 0]


def test_the_page_of_ancestors_works_offline_and_names_stay_text(dcjilp, browser):
    names = ["</script><script>alert(1)</script>", "<!--$x$", "a&amp;b</svg>"]
    # Each of these is a median of the three, so no adjacency is stable.
    orders = ["<i> b", "<i> -b", "<i> ) b"]
    three = "".join(f">{name}\n{order} )\n" for name, order in zip(names, orders, strict=True))
    tree = "('{}','{}','{}')'<b>';".format(*names)
    dcjilp("ancestors", "in", "--tree", tree, "--report", "report.html", files={"in": three})
    page, events = opened(browser)

    assert {*names, "<b>"} <= set(page.locator("figure text").all_text_contents())
    assert {
        text.split(" and ")[1] for text in page.locator("#branches strong").all_inner_texts()
    } == set(names)
    assert page.locator("#ancestors td").first.inner_text() == "<b>"
    page.fill("#search", "<I>")
    assert "<i>" in page.locator("#rows tbody td").all_inner_texts()
    assert page.locator("body b, body i").count() == 0 and len(events) == 1
