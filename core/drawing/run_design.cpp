#include "core/drawing/run_design.hpp"

#include "core/base/interrupt.hpp"
#include "core/document/limits.hpp"
#include "core/drawing/tally.hpp"

namespace brlabel::drawing {
namespace {

constexpr Millimetres smallest_text = Millimetres::from_points(3.5);
// Rather than be smaller than this, a rare long row takes more tape.
constexpr Millimetres smallest_lone_text = Millimetres::from_points(6);
// On each label, so that none has smaller text.
constexpr Millimetres tape_to_spare{8};

}  // namespace

struct RunDesign::Survey {
  Tally sizes;
  Tally rooms;
  Tally lengths;  // of the rows that have the run's text size
  Tally turned;   // 1 for a row whose code needs the other direction
};

RunDesign::RunDesign(TextLabel label, const Panel& panel, std::string place, const ReadContext& context,
                     const Batch& batch)
    : label_(std::move(label)),
      panel_(panel),
      place_(std::move(place)),
      batch_(batch),
      content_(label_, context, batch, typesetter_) {
  if (!label_.size_each && batch.whole().size() > 1) share_look();
}

std::optional<Design> RunDesign::design(Content content, const Panel& panel, const SharedLook& shared) {
  if (!content.size) content.size = text_size_;
  return design_label(content, label_, panel, shared, typesetter_);
}

RunDesign::Survey RunDesign::survey() {
  const Batch all = batch_.whole();
  Survey found;
  for (int index = 0; index < all.size(); ++index) {
    if (interrupted()) throw Interrupted();
    const PageTimeLimit limit;
    std::optional<Design> tried;
    try {
      if (content_.is_blank(all.record(index)) || all.copies(index) == 0) continue;
      const Content content = content_.content_for(all, index);
      tried = design(content, panel_, shared_);
      check_fit(content, tried);
    } catch (const Error&) {
      // It is said when the row is checked, if that is to be printed.
      continue;
    }
    if (tried->text_size > 0) found.sizes.add(tried->text_size);
    const bool is_shrunk = tried->text_size > 0 && tried->text_size < text_size_.value_or(0);
    is_shrunk ? found.lengths.add_rare() : found.lengths.add(tried->length());
    found.rooms.add(tried->room);
    found.turned.add(tried->scene.turn == usual_turn(panel_) ? 0 : 1);
  }
  return found;
}

void RunDesign::share_look() {
  Survey found = survey();
  const Turn usual = usual_turn(panel_);
  const bool turns = found.turned.most_but_for_the_rare() > 0;
  shared_.turn = !turns ? usual : usual == Turn::none ? Turn::quarter : Turn::none;
  if (found.turned.varies()) found = survey();
  const double floor = found.sizes.floor();
  if (label_.sizes.empty()) text_size_ = found.sizes.least_from(floor);
  if (panel_.area.length) return;
  shared_.room = found.rooms.most_but_for_the_rare();
  if (found.sizes.varies() || found.rooms.varies()) found = survey();
  // In another row's room a code may grow, and leave less to the text.
  if (const std::optional<double> reached = found.sizes.least_from(floor);
      text_size_ && reached && reached < text_size_) {
    text_size_ = reached;
    found = survey();
  }
  shared_.least_length = found.lengths.most_but_for_the_rare(dots(tape_to_spare)).value_or(0);
}

std::optional<Design> RunDesign::design_in_run(const Content& content, int index, RowNotes& notes) {
  std::optional<Design> made = design(content, panel_, shared_);
  if (!shared_.turn) return made;
  const auto is_shrunk = [&](const Design& own) {
    return content.unwrapped && own.text_size < content.size.value_or(text_size_.value_or(0));
  };
  const bool is_open = !panel_.area.length;
  if (made && !is_shrunk(*made) && (!is_open || made->length() <= shared_.least_length)) return made;
  if (is_open && shared_.least_length > 0) {
    Panel as_the_others = panel_;
    as_the_others.area.length = shared_.least_length;
    made = design(content, as_the_others, shared_);
    if (made && is_shrunk(*made) &&
        (content.size || made->text_size < dots(smallest_lone_text) || made->breaks_word)) {
      made.reset();
    }
  }
  if (!made) {
    made = design_label(content, label_, panel_, {.least_length = shared_.least_length}, typesetter_);
  }
  if (!made) return made;
  if (made->scene.turn != shared_.turn) {
    notes.add(index, "Its code is longer than most, so its label is turned.");
  } else if (is_open && made->length() > shared_.least_length) {
    notes.add(index, "It holds more than most, so its label is longer.");
  } else if (is_shrunk(*made) && !content.size) {
    notes.add(index, "Its text is longer than most, and is set smaller.");
  }
  return made;
}

void RunDesign::check_fit(const Content& content, const std::optional<Design>& design) const {
  const std::size_t codes = content.bars.size() + content.matrices.size();
  if (!design && codes > 0) {
    const Symbol& first = content.bars.empty() ? content.matrices[0] : content.bars[0];
    throw Error(
        codes > 1 ? concat("The ", codes, " codes do") : concat("The ", names_of(first.kind).title, " does"),
        " not fit ", place_, " at a size that scans; shorten the data or use a larger label.");
  }
  const auto is_unreadable = [&](const Run& run) {
    return design->text_size * run.size < dots(smallest_text) - 1e-6;
  };
  if (!design || (content.unwrapped && any_of(content.text.runs, is_unreadable))) {
    throw Error("The text does not fit ", place_,
                " at a size that can be read; shorten it or use a larger label.");
  }
}

Scene RunDesign::scene_for(int index, RowNotes& notes) {
  if (!notes.is_finished()) {
    for (const std::string& doubt : content_.check_codes(batch_, index)) notes.add(index, doubt);
  }
  const Content content = content_.content_for(batch_, index);
  if (!content.unwrapped && !content.picture && content.bars.empty() && content.matrices.empty()) {
    throw Error("The label would be blank; give it a text, a code or a picture.");
  }
  std::optional<Design> made = design_in_run(content, index, notes);
  check_fit(content, made);
  if (content.size && content.unwrapped && made->text_size < *content.size) {
    notes.add(index, concat("The text does not fit at ", label_.sizes[0], " pt, and was made smaller."));
  }
  if (made->breaks_word) notes.add(index, "A word is too long for one line, and goes on in the next.");
  return std::move(made->scene);
}

}  // namespace brlabel::drawing
