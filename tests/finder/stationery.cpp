#include "tests/finder/stationery.hpp"

#include "core/base/boxes.hpp"
#include "core/base/text.hpp"

namespace brlabel::test {
namespace {

enum ParcelPart : std::uint8_t { service, sender, recipient, routing, tracking, second_code, footnote };

// A Code 128 of this many digits has so many modules.
constexpr double modules_for(int digits) { return 35 + 5.5 * digits; }

}  // namespace

std::string Stationer::digits(int count) {
  std::string text;
  while (std::ssize(text) < count) text += static_cast<char>('0' + up_to(10));
  return text;
}

std::string Stationer::words(double width, double size, bool capitals) {
  constexpr std::string_view letters = "eeettaaooiinnsshrrdllcupgbyfk";
  const int count = std::max(static_cast<int>(width / size / (capitals ? 0.74 : 0.54)), 1);
  std::string text;
  while (std::ssize(text) < count) {
    const bool space = text.size() > 1 && text.back() != ' ' && one_in(6);
    const char letter = letters[up_to(letters.size())];
    text += space ? ' ' : capitals || text.empty() ? static_cast<char>(letter - 'a' + 'A') : letter;
  }
  return text;
}

double Stationer::add_lines(Artwork& page, const Area& area, double size, double least_share, bool capitals) {
  const int count = std::max(static_cast<int>(area.height / (1.2 * size)), 1);
  for (int line = 0; line < count; ++line) {
    page.texts.push_back({area.left, area.top + (0.9 + 1.2 * line) * size, size,
                          words(area.width * between(least_share, 1), size, capitals)});
  }
  return page.texts.back().baseline;
}

void Stationer::add_table(Artwork& page, const Area& area, int columns, double row_height) {
  const int rows = static_cast<int>(area.height / row_height);
  const int ruling = up_to(4);
  const double width = area.width / columns;
  const double lines = row_height > 10 ? 2 : 1;
  for (int row = 0; row < rows; ++row) {
    const double top = area.top + row * row_height;
    if (ruling > 1 || (ruling == 1 && row < 2)) page.boxes.push_back({{area.left, top, area.width, 0.2}});
    for (int column = 0; column < columns; ++column) {
      const double left = area.left + column * width;
      if (row == 0 || column == 0 || lines > 1) {
        add_lines(page, {left + 1.5, top + 0.8, width - 5, row == 0 ? 4 : 3.7 * lines}, 3, 0.4);
      } else {
        page.texts.push_back({left + 1.5, top + 3.6, 3, digits(2 + up_to(4))});
      }
      if (ruling == 3 && row == 0) page.boxes.push_back({{left, top, 0.2, rows * row_height}});
    }
  }
  if (ruling == 3) page.add_frame({area.left, area.top, area.width, rows * row_height}, 0.2);
}

void Stationer::add_parcel_part(Artwork& label, int kind, const Area& area, Stationer& design) {
  const auto add_bars = [&](int count, double share, double height) {
    const double module = std::min(area.width * share / modules_for(count), 0.5);
    const double left = area.left + (area.width - module * modules_for(count)) / 2;
    label.add_code128(digits(count), left, area.top + 1, module, height);
    label.texts.push_back({left + 4, area.top + height + 4.5, 3, digits(count)});
  };
  switch (kind) {
    case service:
      label.texts.push_back({area.left, area.top + 0.8 * area.height, area.height, words(1, 9, true), true});
      add_lines(label, {area.left + 28, area.top, 32, area.height}, 2.4);
      if (design.one_in(2)) label.add_qr_code(digits(30), area.right() - 16, area.top, 0.6);
      break;
    case sender:
      add_lines(label, {area.left, area.top, 45, 12}, design.between(2.2, 2.9), 0.5, true);
      add_lines(label, {area.right() - 22, area.top, 22, 6}, 2.4, 0.9);
      break;
    case recipient: {
      const Area block{area.left + design.between(2, 12), area.bottom() - 19, 72, 17};
      add_lines(label, block, design.between(3.2, 4.4), 0.5, true);
      if (!design.one_in(4)) break;
      for (const double y : {block.top - 1, block.bottom() + 1}) {
        label.add_dashes({block.left - 2, y, 76, 0.3}, 2, 1);
      }
      for (const double x : {block.left - 2, block.left + 74}) {
        label.add_dashes({x, block.top - 1, 0.3, 19}, 2, 1);
      }
      break;
    }
    case routing:
      label.add_qr_code(digits(60), area.left, area.top, std::min(area.height - 1, 24.0) / 29);
      label.texts.push_back({area.left + 30, area.top + 9, 9, words(area.width - 32, 9, true), true});
      break;
    case tracking: add_bars(design.one_of({14, 22, 30}), 0.9, area.height - 7); break;
    case second_code: add_bars(10, 0.55, area.height - 7); break;
    default: add_lines(label, {area.left, area.bottom() - 6, area.width, 6}, 2.2);
  }
}

Artwork Stationer::parcel_label(Size size, bool framed, unsigned design_seed) {
  Stationer design(design_seed);
  std::vector<std::pair<ParcelPart, double>> parts;
  switch (design.up_to(4)) {
    case 0: parts = {{service, 22}, {sender, 24}, {recipient, 42}, {tracking, 34}, {footnote, 14}}; break;
    case 1:
      parts = {{sender, 16},      {recipient, 28}, {routing, 26},
               {second_code, 18}, {tracking, 32},  {footnote, 18}};
      break;
    case 2: parts = {{sender, 18}, {recipient, 26}, {routing, 26}, {service, 20}, {tracking, 36}}; break;
    default: parts = {{service, 17}, {sender, 15}, {recipient, 28}, {second_code, 28}, {tracking, 32}};
  }
  double total = 0;
  for (const auto& part : parts) total += part.second;
  Artwork label{size.width, size.height};
  if (framed) label.add_frame({0, 0, size.width, size.height}, design.between(0.2, 0.9));
  const bool ruled = !design.one_in(3);
  const double margin = design.between(2, 4);
  double top = margin;
  for (const auto& [kind, share] : parts) {
    const double height = share / total * (size.height - 2 * margin);
    if (ruled && top > margin && !design.one_in(4)) {
      label.boxes.push_back({{0, top - 0.5, size.width, design.one_of({0.25, 0.5, 1.2})}});
    }
    add_parcel_part(label, kind, {margin, top + 1.5, size.width - 2 * margin, height - 3}, design);
    top += height;
  }
  return label;
}

Artwork Stationer::small_label(Size size, unsigned design_seed) {
  Stationer design(design_seed);
  Artwork label{size.width, size.height};
  const Area inside =
      grown(Area{0, 0, size.width, size.height}, -std::min(design.between(1.5, 3.5), size.height / 10));
  const int kind = size.height < 15 ? 0 : design.up_to(size.width < 45 ? 2 : 4);
  if (kind == 0) {
    const double side = std::min(inside.height, inside.width * 0.4);
    label.add_qr_code(digits(8), inside.left, inside.top, side / 21);
    const double type = std::min(side / 3.4, 3.5);
    label.texts.push_back(
        {inside.left + side + design.between(1, 2.5), inside.top + side / 2, type, "No" + digits(5)});
  } else if (kind == 1) {
    const double module = std::min(inside.width * 0.85 / modules_for(12), 0.45);
    label.add_code128(digits(12), inside.left + 2, inside.top, module, inside.height * 0.4);
    const double type = std::min(inside.height / 8, 3.0);
    label.texts.push_back({inside.left + 8, inside.top + inside.height * 0.4 + type, type, digits(12)});
    add_lines(label, {inside.left, inside.bottom() - 2.5 * type, inside.width, 2.5 * type}, type, 0.4);
  } else {
    const double type = std::min(inside.height / 5.6, design.between(3.2, 4.6));
    const double height = 1.21 * type * (3 + up_to(2));
    const double top = kind == 2 ? inside.top : inside.top + (inside.height - height) / 2;
    add_lines(label, {inside.left, top, std::min(inside.width, 65.0), height}, type, 0.45);
  }
  if (design.one_in(3)) {
    label.add_frame(grown(Area{0, 0, size.width, size.height}, -design.one_of({0.0, 0.4})), 0.2);
  }
  return label;
}

Artwork Stationer::receipt(Size size) {
  Artwork slip{size.width, size.height};
  if (!one_in(3)) slip.add_frame({0, 0, size.width, size.height}, between(0.2, 0.6));
  slip.texts.push_back({4, 8, 4.5, words(size.width / 2, 4.5), true});
  double top = 12;
  if (one_in(2)) {
    const double height = between(6, 12);
    slip.add_code128(digits(14), 5, top, between(0.25, 0.38), height);
    top += height + 3;
  } else if (one_in(3)) {
    slip.add_qr_code(digits(40), 5, top, between(0.5, 0.8));
    top += 23;
  }
  const double middle = (top + size.height) / 2;
  add_lines(slip, {4, top, size.width - 8, middle - top - 3}, between(2.4, 3.2));
  add_table(slip, {4, middle, size.width - 8, size.height - middle - 4}, 3, 5.5);
  return slip;
}

Artwork Stationer::instructions(Size size) {
  Artwork text{size.width, size.height};
  text.texts.push_back({0, 5, 5, words(size.width / 2, 5), true});
  const double type = between(2.6, 3.6);
  for (double top = 9; top < size.height - 16;) {
    top =
        add_lines(text, {one_of({0.0, 6.0}), top, size.width - 6, between(4, 15)}, type, 0.8) + between(2, 6);
  }
  return text;
}

Artwork Stationer::document(Size size) {
  Artwork page{size.width, size.height};
  const double margin = between(14, 25);
  const Area body = grown(Area{0, 0, size.width, size.height}, -margin);
  const int kind = up_to(5);
  if (kind == 0) {
    add_table(page, body, 2 + up_to(5), between(5, 12));
    return page;
  }
  if (kind == 1) {
    const int columns = 2 + up_to(2);
    const double width = (body.width + 7) / columns;
    for (int column = 0; column < columns; ++column) {
      page.add(instructions({width - 7, body.height}), body.left + column * width, body.top);
    }
    return page;
  }
  page.texts.push_back({body.left, body.top + 7, 8, words(70, 8), true});
  add_lines(page, {body.left, body.top + 25, 60, 18}, 3.6);
  add_lines(page, {body.right() - 50, body.top + 25, 50, 22}, 3);
  if (kind > 2 && one_in(2)) page.add_code128(digits(12), body.right() - 50, body.top, 0.4, between(7, 14));
  const Area rest{body.left, body.top + 60, body.width, body.height - 100};
  if (kind == 2) {
    page.add(instructions(rest.size()), rest.left, rest.top);
  } else {
    add_table(page, {rest.left, rest.top, rest.width, between(0.4, 1) * rest.height}, 3 + up_to(3),
              between(6, 12));
  }
  // A payment slip.
  if (kind == 4) {
    page.add_dashes({0, body.bottom() - 36, size.width, 0.2}, 2, 1.5);
    page.add_qr_code(digits(80), body.right() - 32, body.bottom() - 30, 1);
  }
  add_lines(page, {body.left, body.bottom() - 22, body.width - 45, 20}, 3);
  return page;
}

}  // namespace brlabel::test
