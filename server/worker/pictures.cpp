// What a preview shows: a label, or a file's page with the labels that were found on it.
#include <png.h>

#include "core/catalog/medium_names.hpp"
#include "core/document/file_kind.hpp"
#include "core/document/limits.hpp"
#include "core/image/label_png.hpp"
#include "core/readers/raster.hpp"
#include "server/worker/assignment.hpp"

namespace brlabel::server {
namespace {

bool has_pages(const Assignment& assignment, const PrintSettings& settings) {
  return !settings.text.has_words() && !looks_like_raster(assignment.file) &&
         kind_of_file(assignment.file) != FileKind::lbx;
}

// The label maker does not tell which way it chose, so this sees whether "along" gives the same dots.
bool text_runs_along(const Assignment& assignment, PrintSettings settings, const Label& label, int row) try {
  if (settings.text.direction != Direction::automatic) return settings.text.direction == Direction::along;
  if (label.black.height() <= label.black.width() * label.line_factor() && !label.medium.is_tape()) {
    return false;
  }
  settings.text.direction = Direction::along;
  settings.order = {.ranges = {{row, row}}};
  const std::optional<LabelCopies> along = assignment.open_job(settings, {})->next_label();
  return along && along->label.black == label.black;
} catch (const Error&) {
  return false;
}

int degrees_of(Turn turn) {
  return turn == Turn::quarter ? 90 : turn == Turn::half ? 180 : turn == Turn::three_quarters ? 270 : 0;
}

// Clockwise, to turn a label that brlabel drew the way it is read. `index` counts different labels.
int degrees_for_made_label(const Assignment& assignment, const PrintSettings& settings, const Label& label,
                           int index) {
  // P-touch Editor lays a long label on its side.
  const bool is_along = settings.text.has_words()
                            ? text_runs_along(assignment, settings, label, index + 1)
                            : label.black.height() > label.black.width() * label.line_factor();
  return is_along ? degrees_of(Turn::three_quarters) : 0;
}

// The same for one of the labels of a page.
int degrees_for_part(const Page& page, PagePlan plan, int part, const PrintArea& print_area,
                     const Overrides& overrides) {
  plan.member.reset();
  if (!plan.cut.labels.empty()) plan.cut.labels = {plan.cut.labels[part]};
  const PageShape shape =
      Planner(print_area, overrides).parts_of(page, plan, /*high_resolution=*/false).at(0)->shape();
  const Turn upright = plan.cut.labels.empty() ? Turn::none : plan.cut.labels[0].upright.value_or(Turn::none);
  return (360 + degrees_of(upright) - degrees_of(place(shape, print_area, overrides).turn)) % 360;
}

Bytes grey_png(const GreyImage& image) {
  png_image png{.version = PNG_IMAGE_VERSION,
                .width = static_cast<png_uint_32>(image.width()),
                .height = static_cast<png_uint_32>(image.height()),
                .format = PNG_FORMAT_GRAY,
                .flags = PNG_IMAGE_FLAG_FAST};
  Bytes pixels;
  for (int y = 0; y < image.height(); ++y) append(pixels, ByteView(image.row(y), image.width()));
  png_alloc_size_t size = 2 * pixels.size() + 1024;
  Bytes file(size);
  if (png_image_write_to_memory(&png, file.data(), &size, 0, pixels.data(), 0, nullptr) == 0) {
    throw std::bad_alloc();
  }
  file.resize(size);
  return file;
}

GreyImage drawn_whole(const Page& page) {
  // Enough to crop by on a desktop's screen.
  constexpr double longer_side_pixels = 1000;
  const Size size = page.shape().size;
  const double scale = longer_side_pixels / std::max(size.width, size.height);
  const Rect all{0, 0, std::max(nearest(size.width * scale), 1), std::max(nearest(size.height * scale), 1)};
  const Patch patch = page.render({.x_scale = scale, .y_scale = scale, .wanted = all});
  const GreyImage& ink = patch.tones.ink;
  GreyImage whole = GreyImage::blank(all.width, all.height);
  for (int y = 0; y < ink.height(); ++y) {
    std::copy_n(ink.row(y), ink.width(), whole.row(patch.top + y) + patch.left);
  }
  return whole;
}

}  // namespace

void picture_label(const Assignment& assignment, PrintSettings settings) {
  const WorkerTask& task = assignment.task;
  const int copies = std::exchange(settings.order.copies, 1);
  int degrees = 0;
  int before = 0;
  const auto note_turn = [&](const Page& page, const PagePlan& plan, int /*dpi*/) {
    const int part = task.number - 1 - std::exchange(before, before + plan.label_count());
    if (part < 0 || part >= plan.label_count()) return;
    const PrintArea print_area = RollChoice(*task.model, settings, ask_server, {}).for_document().print_area;
    degrees = degrees_for_part(page, plan, part, print_area, settings.appearance.overrides);
  };
  const bool is_file = has_pages(assignment, settings);
  const bool watches =
      is_file && task.goal == WorkerTask::Goal::picture && settings.appearance.pages_per_label == 1;
  const std::unique_ptr<PrintJob> job =
      assignment.open_job(settings, {warn_server}, watches ? note_turn : WatchPage());
  // A raster's labels, and which pages are blank, are known only once they are made.
  const int stated_count = settings.skip_blank ? 0 : job->label_count();
  std::optional<Label> shown;
  int index = 0;
  int made = 0;
  while (!shown || (task.counts && stated_count == 0)) {
    std::optional<LabelCopies> next = job->next_label();
    if (!next) break;
    made += next->copies;
    if (made < task.number) ++index;
    if (made >= task.number && !shown) shown = std::move(next->label);
  }
  if (!shown) {
    throw made == 0 ? Error("Every page is blank, so there is no label to show.")
                    : Error("The job has no label ", task.number, "; it makes ", made, ".");
  }
  tell_if_roll_is_assumed(settings, shown->medium);
  const int count = std::max(stated_count, made);
  const Label label = padded(job->model(), settings.finishing, *shown);
  const Dots feed = feed_lines(job->model(), settings.finishing, *shown);
  if (task.goal != WorkerTask::Goal::picture) {
    return answer(Message::Kind::picture, outlined_label_png(label, feed));
  }
  answer(Message::Kind::picture, label_png(label, feed));
  const Medium& medium = label.medium;
  // The user's own turn is to be seen, and the PNG of a tape cassette's label has been turned already.
  if (settings.appearance.overrides.turn || medium.text_along_tape || looks_like_raster(assignment.file)) {
    degrees = 0;
  } else if (!is_file) {
    degrees = degrees_for_made_label(assignment, settings, *shown, index);
  }
  Json facts{{"label", task.number},
             {"roll", describe(medium)},
             {"shape", kind_name(medium)},
             {"width_mm", medium.width.to_tenths().value},
             {"length_mm", label.cut_length(feed).to_tenths().value},
             {"turn", degrees}};
  if (task.counts) facts.update({{"labels", count}, {"total", std::int64_t{count} * copies}});
  answer_facts(facts);
}

void picture_file_page(const Assignment& assignment, PrintSettings settings) {
  if (!has_pages(assignment, settings)) {
    throw Error("Only a PDF, a picture or a text file has pages to show.");
  }
  const int number = assignment.task.number;
  const auto millimetres = [&](double dots) {
    return Millimetres::from_dots(dots, assignment.task.model->head.dpi).to_tenths().value;
  };
  const auto box_of = [&](const Cutout& label) {
    const Area& box = label.ink.box;
    return Json{{"left", millimetres(box.left)},
                {"top", millimetres(box.top)},
                {"width", millimetres(box.width)},
                {"height", millimetres(box.height)}};
  };
  int pages = 0;
  Json facts;
  settings.order = {};
  assignment.open_job(settings, {}, [&](const Page& page, const PagePlan& plan, int /*dpi*/) {
    if (++pages != number) return;
    const PageTimeLimit limit;
    answer(Message::Kind::picture, grey_png(drawn_whole(page)));
    const Size size = page.shape().size;
    facts = {{"page", number},
             {"width_mm", millimetres(size.width)},
             {"height_mm", millimetres(size.height)},
             {"found", mapped(plan.cut.labels, box_of)}};
  });
  if (number > pages) throw Error("The file has no page ", number, "; it has ", pages, ".");
  facts["pages"] = pages;
  answer_facts(facts);
}

}  // namespace brlabel::server
