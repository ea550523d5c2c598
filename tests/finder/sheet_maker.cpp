#include "tests/finder/sheet_maker.hpp"

#include "core/base/boxes.hpp"
#include "core/base/text.hpp"
#include "tests/finder/stationery.hpp"

namespace brlabel::test {
namespace {

class SheetMaker {
 public:
  explicit SheetMaker(unsigned seed) : dice_(seed), design_(seed * 7919 + 1) {
    const Size size = dice_.one_of({Size{210, 297}, Size{215.9, 279.4}});
    page_ = {size.width, size.height};
  }

  MadeSheet make(unsigned kind) {
    constexpr std::array<std::pair<const char*, void (SheetMaker::*)()>, 11> kinds{{
        {"label and receipt", &SheetMaker::label_and_receipt},
        {"grid", &SheetMaker::grid},
        {"document", &SheetMaker::document},
        {"label and instructions", &SheetMaker::label_and_instructions},
        {"parcel labels", &SheetMaker::parcel_labels},
        {"lone label", &SheetMaker::lone_label},
        {"grid", &SheetMaker::grid},
        {"label in a quarter", &SheetMaker::label_in_a_quarter},
        {"document", &SheetMaker::document},
        {"label on A5", &SheetMaker::label_on_a5},
        {"web page", &SheetMaker::web_page},
    }};
    const auto& [name, draw] = kinds[kind % kinds.size()];
    (this->*draw)();
    return {name, page_, labels_};
  }

 private:
  Artwork parcel_label(bool framed) {
    const Size size =
        dice_.one_of({Size{101.6, 152.4}, {101.6, 152.4}, {100, 150}, {98, 140}, {101.6, 177.8}, {120, 182}});
    return dice_.parcel_label(size, framed, design_);
  }

  // Somewhere in `room`, which is large enough.
  Area put(const Artwork& part, const Area& room, Turn turn = Turn::none) {
    const Size size = Size{part.width, part.height}.turned(turn);
    const double left = dice_.between(room.left, room.right() - size.width);
    return page_.add(part, left, dice_.between(room.top, room.bottom() - size.height), turn);
  }

  Turn sideways() { return dice_.one_of({Turn::quarter, Turn::three_quarters}); }

  Area half(bool upper) const {
    return {9, upper ? 8 : page_.height / 2 + 10, page_.width - 18, page_.height / 2 - 18};
  }

  void add_cut_line(double y) {
    const double inset = dice_.one_of({0.0, 6.0, 10.0});
    const Area line{inset, y, page_.width - 2 * inset, dice_.between(0.15, 0.5)};
    if (dice_.one_in(5)) {
      page_.boxes.push_back({line});
    } else {
      const double dash = dice_.one_of({0.5, 1.5, 3.0, 5.0});
      page_.add_dashes(line, dash, std::clamp(dash * 0.7, 0.8, 3.0));
    }
    if (dice_.one_in(2)) page_.texts.push_back({inset + 8, y + 2, 6, "8<"});
    if (dice_.one_in(2)) {
      page_.texts.push_back(
          {dice_.between(30, 120), y + dice_.one_of({-1.5, 4.0}), 2.8, "Cut along this line"});
    }
  }

  void add_crop_marks(const Area& label) {
    for (const double x : {label.left, label.right()}) {
      for (const double y : {label.top, label.bottom()}) {
        page_.boxes.push_back({{x == label.left ? x - 6 : x + 2, y, 4, 0.15}});
        page_.boxes.push_back({{x, y == label.top ? y - 6 : y + 2, 0.15, 4}});
      }
    }
  }

  void turn_sheet() {
    Artwork turned{page_.height, page_.width};
    const Turn turn = sideways();
    turned.add(page_, 0, 0, turn);
    for (Area& label : labels_) label = label.turned(turn, {page_.width, page_.height});
    page_ = turned;
  }

  void add_header_and_footer() {
    page_.texts.push_back({9, 7.5, 2.8, "3/14/25, 9:26 AM"});
    page_.texts.push_back({page_.width / 2, 7.5, 2.8, dice_.words(40, 2.8)});
    page_.texts.push_back({9, page_.height - 5, 2.8, "https://shop.example/" + dice_.digits(20)});
    page_.texts.push_back({page_.width - 14, page_.height - 5, 2.8, "1/1"});
  }

  void label_and_receipt() {
    const bool upper = !dice_.one_in(4);
    const bool cut = !dice_.one_in(4);
    labels_ = {put(parcel_label(!cut || dice_.one_in(2)), half(upper), sideways())};
    if (cut) add_cut_line(page_.height / 2);
    const Area room = half(!upper);
    if (dice_.one_in(2)) {
      put(dice_.receipt({dice_.between(90, 115), dice_.between(120, 180)}), room, sideways());
    } else {
      put(dice_.receipt({92, dice_.between(80, 115)}), {room.left, room.top, 94, room.height});
      page_.add(dice_.instructions({85, 100}), room.right() - 87, room.top + 4);
    }
    if (dice_.one_in(3)) turn_sheet();
  }

  void label_and_instructions() {
    const bool upper = dice_.one_in(2);
    labels_ = {put(parcel_label(dice_.one_in(3)), grown(half(upper), -3, 0), sideways())};
    put(dice_.instructions({dice_.between(150, 185), dice_.between(30, 110)}), grown(half(!upper), -3));
    if (!dice_.one_in(3)) add_cut_line(page_.height / 2);
    if (dice_.one_in(3)) add_header_and_footer();
    if (dice_.one_in(4)) turn_sheet();
  }

  void label_in_a_quarter() {
    labels_ = {page_.add(dice_.parcel_label({96, 134}, dice_.one_in(2), design_), 5, 6)};
    const bool beside = dice_.one_in(2);
    if (beside) {
      page_.add_dashes({105, 0, 0.25, dice_.one_of({146.0, page_.height})}, 2, 1.5);
      page_.add(dice_.one_in(2) ? dice_.receipt({88, 120}) : dice_.instructions({88, 120}), 113, 10);
    }
    if (!beside || dice_.one_in(2)) {
      page_.add_dashes({0, 146, page_.width, 0.25}, 2, 1.5);
      page_.add(dice_.instructions({88, 90}), 8, 160);
    }
  }

  void label_on_a5() {
    page_ = {148, 210};
    labels_ = {
        put(dice_.parcel_label({dice_.between(120, 140), dice_.between(175, 200)}, dice_.one_in(3), design_),
            {3, 3, 142, 204})};
  }

  void lone_label() {
    const bool parcel = !dice_.one_in(3);
    const Artwork label =
        parcel ? parcel_label(dice_.one_in(2)) : dice_.small_label({62, dice_.between(29, 60)}, design_);
    const Turn turn = dice_.one_of({Turn::none, Turn::none, Turn::quarter, Turn::half});
    labels_ = {put(label, {6, 6, page_.width - 12, 195}, turn)};
    if (dice_.one_in(2)) page_.boxes.push_back({{dice_.between(5, 200), dice_.between(225, 270), 0.5, 0.4}});
    if (dice_.one_in(2)) {
      add_cut_line(labels_[0].bottom() + dice_.between(8, 14));
    } else if (parcel && dice_.one_in(2)) {
      add_crop_marks(labels_[0]);
    }
  }

  // A shop's return label: in a dashed box between instructions and a packing slip.
  void web_page() {
    add_header_and_footer();
    if (dice_.one_in(3)) {
      labels_ = {page_.add(dice_.small_label({70, 35}, design_), 12, dice_.between(13, 30))};
      return;
    }
    page_.add(dice_.instructions({180, 55}), 14, 14);
    labels_ = {page_.add(dice_.parcel_label({101.6, 152.4}, dice_.one_in(2), design_), 28, 80, sideways())};
    const Area box = grown(labels_[0], dice_.between(3, 7));
    for (const double y : {box.top, box.bottom()}) page_.add_dashes({box.left, y, box.width, 0.4}, 1.6, 1.1);
    for (const double x : {box.left, box.right()}) page_.add_dashes({x, box.top, 0.4, box.height}, 1.6, 1.1);
    page_.add_code128(dice_.digits(12), 70, 200, 0.45, dice_.between(9, 15));
    dice_.add_table(page_, {14, 222, 180, 30}, 3, 7);
  }

  void parcel_labels() {
    const bool framed = dice_.one_in(2);
    if (dice_.one_in(2)) {
      const Turn turn = sideways();
      const double left = dice_.between(10, 40);
      for (const double top : {15.0, 15 + page_.height / 2}) {
        labels_.push_back(page_.add(dice_.parcel_label({101.6, 152.4}, framed, design_), left, top, turn));
      }
      if (dice_.one_in(2)) page_.add_dashes({0, page_.height / 2, page_.width, 0.25}, 2, 2);
      return;
    }
    const Size cell{page_.width / 2, page_.height / 2};
    const double margin = dice_.between(2, 5);
    const int count = dice_.one_of({2, 3, 4, 4});
    const unsigned variety = count > 2 && dice_.one_in(3) ? 1 : 0;
    for (int index = 0; index < count; ++index) {
      const Artwork label = dice_.parcel_label({cell.width - 2 * margin, cell.height - 2 * margin}, framed,
                                               design_ + variety * index);
      labels_.push_back(
          page_.add(label, (index % 2) * cell.width + margin, (index < 2 ? 0 : cell.height) + margin));
    }
  }

  void grid() {
    const auto [columns, rows] = dice_.one_of<std::pair<int, int>>(
        {{2, 6}, {3, 4}, {3, 10}, {3, 10}, {7, 27}, {3, 7}, {2, 7}, {4, 11}, {5, 13}, {2, 2}});
    const Size gap{dice_.one_of({0.0, 2.5, 3.2}), dice_.one_of({0.0, 0.0, 2.0}) * (rows < 20 ? 1 : 0)};
    const Size margin{dice_.between(4, 9), dice_.between(8, 15)};
    const Size pitch{(page_.width - 2 * margin.width + gap.width) / columns,
                     (page_.height - 2 * margin.height + gap.height) / rows};
    const int count = columns * rows - (dice_.one_in(2) ? 0 : dice_.up_to(columns * rows / 2));
    for (int index = 0; index < count; ++index) {
      const int row = index / columns;
      labels_.push_back(
          page_.add(dice_.small_label({pitch.width - gap.width, pitch.height - gap.height}, design_),
                    margin.width + (index % columns) * pitch.width, margin.height + row * pitch.height));
    }
  }

  void document() {
    page_ =
        dice_.document(Size{page_.width, page_.height}.turned(dice_.one_in(5) ? Turn::quarter : Turn::none));
    labels_ = {{0, 0, page_.width, page_.height}};
  }

  Stationer dice_;
  unsigned design_;
  Artwork page_;
  std::vector<Area> labels_;
};

}  // namespace

MadeSheet make_sheet(unsigned seed) { return SheetMaker(seed).make(seed); }

}  // namespace brlabel::test
