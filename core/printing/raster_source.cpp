#include "core/printing/raster_source.hpp"

#include "core/base/boxes.hpp"
#include "core/base/error.hpp"
#include "core/base/interrupt.hpp"
#include "core/placement/border.hpp"

namespace brlabel {
namespace {

// The look ahead ends at either limit. An A4 page has 9 million pixels.
constexpr std::size_t most_waiting_pages = 16;
constexpr std::size_t most_waiting_pixels = 72'000'000;

bool has_margins(const RasterHeader& header) {
  constexpr double rounding = 3;
  return !encloses(header.drawn, {0, 0, header.page.width, header.page.height}, rounding);
}

}  // namespace

// False at the end of the stream.
bool RasterSource::read_page() {
  const std::optional<RasterHeader> header = reader_.next_header();
  if (!header) {
    if (number_ > 0 || interrupted()) return false;
    throw Error("The raster has no pages; check that the document has some.");
  }
  if (last_size_ != header->stated) {
    target_ = rolls_.for_raster(header->stated);
    planner_.reset();
  }
  last_size_ = header->stated;
  std::optional<Tones> tones = reader_.read_page(*header, labels_.colours(target_));
  if (!tones) return false;
  Appearance appearance = labels_.settings().appearance;
  appearance.high_resolution = appearance.high_resolution || header->high_resolution;
  appearance = labels_.settle(target_, appearance, Origin::foreign);
  if (!planner_) planner_ = std::make_shared<Planner>(target_.print_area, appearance.overrides);
  const std::size_t pixels =
      std::size_t{tones->black.empty() ? 1U : 2U} * tones->ink.width() * tones->ink.height();
  // What lay in the margins was never drawn. It is said once, and not of a page that was fitted to them.
  const bool may_be_cut_off = !has_met_margins_ && appearance.overrides.scaling == Scaling::automatic &&
                              has_margins(*header) &&
                              has_content_at_edge(tones->ink, header->drawn.size(), target_.print_area.dpi);
  has_met_margins_ = has_met_margins_ || may_be_cut_off;
  const PixelPage page(std::move(*tones), header->page, header->drawn);
  PagePlan plan = planner_->look_at(page, {});
  planner_->add(plan);
  waiting_.push_back({page, std::move(plan), planner_, target_, appearance, ++number_,
                      header->copies > 1 ? header->copies : default_copies_, pixels, may_be_cut_off});
  return true;
}

bool RasterSource::needs_more_pages() const {
  if (waiting_.empty()) return true;
  std::size_t pixels = 0;
  for (const Waiting& waiting : waiting_) pixels += waiting.pixels;
  return waiting_.front().plan.member && waiting_.size() < most_waiting_pages && pixels < most_waiting_pixels;
}

bool RasterSource::print_next() {
  try {
    while (!ended_ && needs_more_pages()) ended_ = !read_page();
  } catch (const Error&) {
    // The whole pages before a fault still print.
    ended_ = true;
    failure_ = std::current_exception();
  }
  if (waiting_.empty()) {
    if (failure_) std::rethrow_exception(failure_);
    return false;
  }
  const Waiting& next = waiting_.front();
  if (watch_) watch_(next.page, next.plan, next.target.print_area.dpi);
  LabelRenderer::Drawn drawn = LabelRenderer::draw({{next.page, next.plan}}, *next.planner, next.target,
                                                   next.appearance, Origin::foreign);
  drawn.may_be_cut_off = next.may_be_cut_off;
  labels_.tell_of(drawn, next.number);
  labels_.print(labels_.labels_of(std::move(drawn)), next.copies);
  waiting_.pop_front();
  return true;
}

}  // namespace brlabel
