#include "core/printing/raster_copies.hpp"

#include <vector>

#include "core/readers/raster.hpp"

namespace brlabel {
namespace {

std::vector<std::size_t> page_fingerprints(ByteView raster, const Model& model) {
  RasterReader reader(reader_of(raster), model);
  std::vector<std::size_t> fingerprints;
  while (const std::optional<RasterHeader> header = reader.next_header()) {
    const std::optional<Tones> tones = reader.read_page(*header, Colours::black);
    if (!tones) break;
    const GreyImage& ink = tones->ink;
    std::size_t& fingerprint = fingerprints.emplace_back(0);
    for (int y = 0; y < ink.height(); ++y) {
      const ByteView row(ink.row(y), static_cast<std::size_t>(ink.width()));
      fingerprint = fingerprint * 31 + std::hash<std::string_view>{}(text_of(row));
    }
  }
  return fingerprints;
}

}  // namespace

bool holds_its_copies(ByteView raster, int copies, const Model& model) {
  const std::vector<std::size_t> pages = page_fingerprints(raster, model);
  const auto count = static_cast<std::size_t>(copies);
  if (pages.empty() || pages.size() % count != 0) return false;
  bool collated = true;
  bool uncollated = true;
  for (std::size_t i = 0; i < pages.size(); ++i) {
    collated = collated && pages[i] == pages[i % (pages.size() / count)];
    uncollated = uncollated && pages[i] == pages[i - i % count];
  }
  return collated || uncollated;
}

}  // namespace brlabel
