"""A small shop that shows the PLC rack's page in a frame, and checks each quote again.

From the project's folder: python3 run.py python examples/shop/shop.py
"""

import sys
from pathlib import Path
from typing import Annotated

import uvicorn
from fastapi import Body, FastAPI, HTTPException
from fastapi.staticfiles import StaticFiles

import configurator
from configurator.web import create_app

HERE = Path(__file__).parent
rack = configurator.load(HERE.parent / "plc-rack" / "plc-rack.rules")
shop = FastAPI(openapi_url=None)


@shop.post("/basket")
def add_to_basket(quote: Annotated[dict, Body()]) -> dict:
    """The quote has been through the buyer's browser, so only today's verdict and price count."""
    try:
        today = rack.replay(quote)
    except configurator.ConfiguratorError as error:
        raise HTTPException(422, error.errors[0].message) from None
    part = today.verdict
    if part.status != "valid":
        raise HTTPException(422, f"{part.part_number} is not valid for this application.")
    if part.price is None or today.price_changed:
        raise HTTPException(409, "That is not today's price. Get a new quote.")
    # A real shop would store the line here, with `part.quote()`.
    return {"part_number": part.part_number, "price": part.price.to_dict()}


shop.mount("/selector", create_app([rack]))
shop.mount("/", StaticFiles(directory=HERE / "site", html=True))

if __name__ == "__main__":
    uvicorn.run(shop, host="127.0.0.1", port=int(sys.argv[1]) if sys.argv[1:] else 8100)
