"""Checks shared by the tests: golden images, and labels as a browser lays them out."""
