"""Plays a cycle table on a chip from a MicroPython board, and prints a fail log: see docs/tester.md.

It runs as fast as the board does, so it finds stuck lines but not slow ones.
"""
from machine import Pin

FIRST_PIN_COLUMN = 7


def play(table, gpio):
    """`gpio` has the board's pin number for each of the chip's pins, by name."""
    with open(table) as lines:
        names = lines.readline().strip().split(",")[FIRST_PIN_COLUMN:]
        pins = [Pin(gpio[name]) for name in names]
        for line in lines:
            row = line.strip().split(",")
            cells = list(zip(names, pins, row[FIRST_PIN_COLUMN:]))
            for _, pin, cell in cells:
                if cell in "01PK":
                    pin.init(Pin.OUT, value=cell in "1K")
                else:
                    pin.init(Pin.IN)
            for name, pin, cell in cells:
                if cell in "LH" and pin.value() != (cell == "H"):
                    print("C", name, row[0])
            for leading in (True, False):
                for _, pin, cell in cells:
                    if cell in "PK":
                        pin.value((cell == "P") == leading)
