"""What every answer says of the product and the application."""

from __future__ import annotations

from collections.abc import Mapping

from configurator.diagnostics.errors import Notice
from configurator.diagnostics.fields import Serializable, declare
from configurator.explain.assessment import Assessor
from configurator.explain.idle import idle_notices
from configurator.explain.records import Quantity, Skipped


class Answer(Serializable):
    """What the answers to all questions about an application share."""

    _fields = declare("product", "revision", "skipped", "notices")
    _assessor: Assessor

    @property
    def product(self) -> str:
        """The product's id."""
        return self._assessor.model.id

    @property
    def revision(self) -> str:
        """The digest of the rules and catalogs that gave this answer."""
        return self._assessor.model.revision

    @property
    def inputs(self) -> Mapping[str, Quantity]:
        """The inputs as they were understood, defaults included."""
        return dict(self._assessor.inputs)

    @property
    def picks(self) -> Mapping[str, str]:
        """The key of each choice that the question fixed."""
        application = self._assessor.question.application
        return self._assessor.model.keys(application.picks, application.whole)

    @property
    def skipped(self) -> tuple[Skipped, ...]:
        """The rules that were not checked, or only in part, for want of an optional input."""
        return self._assessor.skipped

    @property
    def notices(self) -> tuple[Notice, ...]:
        """What was read, in the question or in the product's files, as it may not be meant."""
        model, question = self._assessor.model, self._assessor.question
        return question.application.notices + idle_notices(question) + model.notices


def assessor_of(answer: Answer) -> Assessor:
    """For this project's other packages: what puts the answer's application into words."""
    return answer._assessor
