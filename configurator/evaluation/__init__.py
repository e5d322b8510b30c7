"""From a model and an application to where each rule passes, fails or is unknown."""
