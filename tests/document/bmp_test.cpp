#include "core/document/images/image.hpp"
#include "tests/support/test.hpp"

namespace brlabel::test {

// The ways to store a picture that the BMP Suite counts as good.
struct BmpForm {
  const char* name;
  int bits;
  int header = 40;
  int width = 127;
  bool top_down = false;
  bool runs = false;
  std::vector<std::uint32_t> masks;  // red, green, blue and perhaps opacity
  int colours = 0;                   // stated; 0 for all that the bits allow
  bool spare_byte_is_opacity = false;
};

constexpr int bmp_height = 19;

static bool is_dark(int x, int y) { return (x / 3 + y * y) % 5 < 2 || x == y; }

static void put_number(Bytes& out, std::int64_t value, int size) {
  for (int index = 0; index < size; ++index) out.push_back(byte_of(value, index));
}

// In a palette the first colour is white, so that a decoder which ignores it is found out.
static std::uint32_t stored_pixel(const BmpForm& form, int x, int y) {
  if (form.bits <= 8) return is_dark(x, y) ? 1 : 0;
  if (form.spare_byte_is_opacity || form.masks.size() == 4) return is_dark(x, y) ? 0xFF000000 : 0;
  const std::uint32_t white = !form.masks.empty() ? form.masks[0] | form.masks[1] | form.masks[2]
                              : form.bits == 16   ? 0x7FFF
                                                  : 0xFFFFFF;
  return is_dark(x, y) ? 0 : white;
}

static Bytes packed_pixels(const BmpForm& form, int y, int count, std::size_t alignment) {
  Bytes row;
  for (int x = 0; x < count; ++x) {
    const std::uint32_t pixel = stored_pixel(form, x, y);
    put_number(row, pixel, form.bits / 8);
    if (form.bits >= 8) continue;
    if (x * form.bits % 8 == 0) row.push_back(0);
    row.back() |= byte_of(pixel << (8 - form.bits - x * form.bits % 8));
  }
  row.resize((row.size() + alignment - 1) / alignment * alignment);
  return row;
}

// Some pixels as they are, and the rest in runs.
static Bytes row_in_runs(const BmpForm& form, int y) {
  constexpr int plain = 5;
  Bytes row{0, plain};
  append(row, packed_pixels(form, y, plain, 2));
  for (int x = plain, end = x; x < form.width; x = end) {
    while (end < form.width && is_dark(end, y) == is_dark(x, y)) ++end;
    append(row, {byte_of(end - x), byte_of(stored_pixel(form, x, y) * (form.bits == 4 ? 0x11 : 1))});
  }
  append(row, {0, byte_of(y == 0 ? 1 : 0)});
  return row;
}

static Bytes bmp_file(const BmpForm& form) {
  Bytes pixels;
  for (int row = 0; row < bmp_height; ++row) {
    const int y = form.top_down ? row : bmp_height - 1 - row;
    append(pixels, form.runs ? row_in_runs(form, y) : packed_pixels(form, y, form.width, 4));
  }
  const bool is_oldest = form.header == 12;
  Bytes header;
  put_number(header, form.header, 4);
  put_number(header, form.width, is_oldest ? 2 : 4);
  put_number(header, form.top_down ? -bmp_height : bmp_height, is_oldest ? 2 : 4);
  append(header, {1, 0, byte_of(form.bits), 0});
  const int compression = !form.masks.empty() ? 3 : !form.runs ? 0 : form.bits == 8 ? 1 : 2;
  for (const int field : {compression, static_cast<int>(pixels.size()), 2835, 2835, form.colours, 0}) {
    put_number(header, field, 4);
  }
  for (const std::uint32_t mask : form.masks) put_number(header, mask, 4);
  if (form.header != 40) header.resize(form.header);
  for (int index = 0; index < (form.colours > 0 || form.bits > 8 ? form.colours : 1 << form.bits); ++index) {
    put_number(header, index == 0 ? 0xFFFFFF : index == 1 ? 0 : 0x808080, is_oldest ? 3 : 4);
  }
  Bytes file{'B', 'M'};
  put_number(file, 14 + std::ssize(header) + std::ssize(pixels), 8);
  put_number(file, 14 + std::ssize(header), 4);
  append(file, header);
  append(file, pixels);
  return file;
}

static std::vector<BmpForm> bmp_forms() {
  const std::vector<std::uint32_t> masks_565{0xF800, 0x07E0, 0x001F};
  return {{"pal1", 1},
          {"pal4", 4},
          {.name = "pal4 of 12 colours", .bits = 4, .colours = 12},
          {.name = "pal4rle", .bits = 4, .runs = true, .colours = 12},
          {"pal8-0", 8},
          {.name = "pal8", .bits = 8, .colours = 252},
          {.name = "pal8rle", .bits = 8, .runs = true, .colours = 252},
          {"pal8w124", 8, 40, 124},
          {"pal8w125", 8, 40, 125},
          {"pal8w126", 8, 40, 126},
          {.name = "pal8topdown", .bits = 8, .top_down = true},
          {"pal8os2", 8, 12},
          {"pal8os2v2", 8, 64},
          {.name = "pal8v4", .bits = 8, .header = 108, .colours = 252},
          {.name = "pal8v5", .bits = 8, .header = 124, .colours = 252},
          {"rgb16", 16},
          {.name = "rgb16bfdef", .bits = 16, .masks = {0x7C00, 0x03E0, 0x001F}},
          {.name = "rgb16-565", .bits = 16, .masks = masks_565},
          {.name = "rgb16-565pal", .bits = 16, .masks = masks_565, .colours = 256},
          {"rgb24", 24},
          {"rgb24os2", 24, 12},
          {.name = "rgb24pal", .bits = 24, .colours = 256},
          {"rgb32", 32},
          {.name = "rgb32bfdef", .bits = 32, .masks = {0xFF0000, 0xFF00, 0xFF}},
          {.name = "rgb32bf", .bits = 32, .masks = {0xFF000000, 0x0FF0, 0xFF0000}},
          {.name = "rgba32v5", .bits = 32, .header = 124, .masks = {0xFF0000, 0xFF00, 0xFF, 0xFF000000}},
          {.name = "rgba32h56", .bits = 32, .header = 56, .masks = {0xFF0000, 0xFF00, 0xFF, 0xFF000000}},
          {.name = "rgb16h52", .bits = 16, .header = 52, .masks = masks_565},
          {.name = "rgb24v5pal", .bits = 24, .header = 124, .colours = 300},
          {"pal8os2v2-16", 8, 16},
          {.name = "from a Mac", .bits = 32, .spare_byte_is_opacity = true},
          {.name = "from a Mac, top down", .bits = 32, .top_down = true, .spare_byte_is_opacity = true}};
}

TEST(every_form_of_bmp_gives_the_same_picture) {
  for (const BmpForm& form : bmp_forms()) {
    const Context context(form.name);
    const GreyImage ink = read_image(bmp_file(form), Colours::black).value().tones.ink;
    EXPECT(ink.width() == form.width && ink.height() == bmp_height);
    int wrong = 0;
    for (int y = 0; y < bmp_height; ++y) {
      for (int x = 0; x < form.width; ++x) wrong += ink.row(y)[x] == (is_dark(x, y) ? 0 : 255) ? 0 : 1;
    }
    EXPECT_EQ(wrong, 0);
  }
}

TEST(every_form_of_bmp_is_refused_when_it_is_cut) {
  for (const BmpForm& form : bmp_forms()) {
    const Bytes file = bmp_file(form);
    for (const std::size_t size : {std::size_t{30}, file.size() / 2, file.size() - 6}) {
      const Context context(form.name, size);
      EXPECT_ERROR(read_image(ByteView(file).first(size), Colours::black), "The image is damaged");
    }
  }
}

}  // namespace brlabel::test
