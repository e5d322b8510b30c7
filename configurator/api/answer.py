"""What every answer says of the product and the application."""

from __future__ import annotations

from collections.abc import Mapping

from configurator.diagnostics.errors import Notice
from configurator.explain.assessment import Assessor
from configurator.explain.idle import idle_notices
from configurator.explain.records import Json, Quantity, Skipped, plain


class Answer:
    _assessor: Assessor

    @property
    def product(self) -> str:
        return self._assessor.model.id

    @property
    def revision(self) -> str:
        return self._assessor.model.revision

    @property
    def inputs(self) -> Mapping[str, Quantity]:
        """The inputs as they were understood, defaults included."""
        return dict(self._assessor.inputs)

    @property
    def picks(self) -> Mapping[str, str]:
        choices, picks = self._assessor.model.choices, sorted(self._assessor.question.picks.items())
        return {choices[choice].name: choices[choice].keys[row] for choice, row in picks}

    @property
    def skipped(self) -> tuple[Skipped, ...]:
        """The rules that were not checked, for want of an optional input."""
        return self._assessor.skipped

    @property
    def notices(self) -> tuple[Notice, ...]:
        """What was read, in the question or in the product's files, as it may not be meant."""
        model, question = self._assessor.model, self._assessor.question
        return question.application.notices + idle_notices(question) + model.notices

    def _heading(self) -> Json:
        return {
            "product": self.product,
            "revision": self.revision,
            "skipped": plain(self.skipped),
            "notices": [notice.to_dict() for notice in self.notices],
        }
