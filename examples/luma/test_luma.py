"""luma.oled, unchanged, with libsegcom in place of smbus, spidev and RPi.GPIO."""

import sys
from ctypes import CDLL, c_char_p, c_size_t, c_uint, c_uint32, c_uint64, c_void_p

# Debian's luma and Pillow have no type information.
from luma.core.interface import serial  # type: ignore
from luma.oled import device  # type: ignore
from PIL import Image, ImageDraw  # type: ignore

lib = CDLL("libsegcom.so.0")
lib.segcom_oled_open.restype = c_void_p
lib.segcom_oled_error.restype = c_char_p

PIN_DC, PIN_RES = 1 << 19, 1 << 22  # from segcom.h
PANELS = {"ssd1306": "module-128x64", "ssd1309": "module-128x64", "sh1106": "module-sh1106"}


class Module:
    """A chip and its glass, with the methods that luma calls on a bus and on GPIO."""

    LOW, HIGH, OUT = 0, 1, 0

    def __init__(self, chip: str, bus: str) -> None:
        self.oled = c_void_p(
            lib.segcom_oled_open(chip.encode(), bus.encode(), PANELS[chip].encode(), None)
        )
        self.require(bool(self.oled))

    def require(self, succeeded: bool) -> None:
        if not succeeded:
            raise RuntimeError(lib.segcom_oled_error(self.oled).decode())

    def call(self, name: str, *arguments: object) -> None:
        self.require(getattr(lib, "segcom_oled_" + name)(self.oled, *arguments) == 0)

    def write_i2c_block_data(self, address: int, control: int, data: list[int]) -> None:
        self.call("i2c_write", c_uint(address), bytes([control, *data]), c_size_t(1 + len(data)))

    def writebytes(self, data: list[int]) -> None:
        self.call("spi_write", bytes(data), c_size_t(len(data)))

    def output(self, pin: int, high: int) -> None:
        self.call("set_pins", c_uint32(pin), c_uint32(pin if high else 0))
        self.call("wait_ns", c_uint64(10_000))  # a GPIO write from Python is not instant

    def ignore(self, *_: int) -> None:
        pass

    open = setup = close = ignore

    def lit(self, x: int, y: int) -> bool:
        colour: int = lib.segcom_oled_pixel(self.oled, c_uint(x), c_uint(y))
        self.require(colour >= 0)
        return colour > 0


def wrong_pixels(chip: str, bus: str) -> int:
    image = Image.new("1", (128, 64))
    draw = ImageDraw.Draw(image)
    draw.rectangle((0, 0, 127, 63), outline=1)
    draw.ellipse((84, 8, 120, 44), fill=1)
    draw.text((6, 6), f"luma.oled\n{chip}\n{bus}", fill=1)

    module = Module(chip, bus)
    if bus == "i2c":
        port = serial.i2c(bus=module)
    else:
        port = serial.spi(spi=module, gpio=module, gpio_DC=PIN_DC, gpio_RST=PIN_RES)
    # luma blanks the display as Python exits, so the module stays open.
    getattr(device, chip)(port).display(image)
    module.call("save", f"{chip}-{bus}.png".encode(), c_uint(4))
    return sum(
        module.lit(x, y) != bool(image.getpixel((x, y))) for y in range(64) for x in range(128)
    )


def main() -> int:
    failed = False
    for chip in PANELS:
        for bus in ("i2c", "spi4"):
            wrong = wrong_pixels(chip, bus)
            print(f"{'FAIL' if wrong else 'PASS'} {chip} {bus}: {wrong} pixels differ")
            failed |= wrong > 0
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
