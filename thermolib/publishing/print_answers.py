"""Questions and practice problems on paper, where their answers go to the back of the book."""

from bs4 import BeautifulSoup, Tag


def separate_answers(article: Tag) -> None:
    """Follow each with its answer, in the form of an exercise's solution."""
    for question in article.select(".rf-question"):
        answer = _answer_to(question)
        for choice in question.select("details"):
            letter, words = choice.select("summary > span")
            reply = choice.select("summary + p")[0]
            reply.insert(0, f"{letter.text}. ")
            answer.insert(1 if choice.get("class") else len(answer), reply)
            choice.name, choice.attrs = "p", {}
            choice.clear()
            choice.extend([letter, " ", words])
    for problem in article.select(".rf-practice"):
        answer = _answer_to(problem)
        for folded in problem.select("details"):
            folded.select("summary")[0].decompose()
            if "rf-hint" in folded["class"]:
                folded.select("p")[0].insert(0, _parse("<i>Hint.</i> "))
            folded.name = "div"
            answer.append(folded)


def _answer_to(item: Tag) -> Tag:
    number = item.select(".rf-number")[0].text
    answer = _parse(
        f'<div class="admonition solution answer" id="{item["id"]}-solution">'
        f'<p class="admonition-title"><a href="#{item["id"]}">Answer to {number}</a></p></div>'
    ).select("div")[0]
    item.insert_after(answer)
    return answer


def _parse(html: str) -> BeautifulSoup:
    return BeautifulSoup(html, "html.parser")
