#include "tests/end_to_end/mac_raster.hpp"

#include <cups/ppd.h>

#include <cstring>
#include <memory>
#include <sstream>

#include "core/base/geometry.hpp"
#include "ppd/ppd_text.hpp"
#include "tests/support/process.hpp"
#include "tests/support/raster_file.hpp"
#include "tests/support/test.hpp"

namespace brlabel::test {
namespace {

// CUPS has deprecated its PPD functions, and has no others that read one.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
cups_page_header2_t header_for(const Model& model, const std::string& options) {
  const TempDir folder;
  const std::string path = folder.write("mac.ppd", ppd_text(model, {.raster_only = true}));
  const std::unique_ptr<ppd_file_t, void (*)(ppd_file_t*)> ppd(ppdOpenFile(path.c_str()), ppdClose);
  cups_option_t* parsed = nullptr;
  const int count = cupsParseOptions(options.c_str(), 0, &parsed);
  ppdMarkDefaults(ppd.get());
  // Only the paper matters here, and cupsMarkOptions leaks on some of a dialog's other options.
  if (const char* size = cupsGetOption("PageSize", count, parsed)) ppdMarkOption(ppd.get(), "PageSize", size);
  cups_page_header2_t header{};
  EXPECT_EQ(cupsRasterInterpretPPD(&header, ppd.get(), 0, nullptr, nullptr), 0);
  cupsFreeOptions(count, parsed);
  EXPECT_EQ(header.cupsBitsPerColor, 8);
  return header;
}
#pragma GCC diagnostic pop

struct Pixmap {
  int width = 0;
  int height = 0;
  std::string samples;
};

std::vector<Pixmap> pixmaps_of(ByteView pdf, const cups_page_header2_t& header) {
  const TempDir folder;
  std::vector<std::string> command{"pdftoppm", "-r", concat(header.HWResolution[0])};
  if (header.cupsNumColors == 1) command.emplace_back("-gray");
  command.push_back(folder.write("document.pdf", pdf));
  std::istringstream stream(run_ok(command));
  std::vector<Pixmap> pages;
  std::string magic;
  int white = 0;
  for (Pixmap page; stream >> magic >> page.width >> page.height >> white; pages.push_back(page)) {
    page.samples.resize(std::size_t{header.cupsNumColors} * page.width * page.height);
    stream.ignore().read(page.samples.data(), std::ssize(page.samples));
  }
  return pages;
}

// A quarter to the right, as the PPD's LandscapeOrientation says.
Pixmap turned(const Pixmap& page, std::size_t colours) {
  Pixmap result{page.height, page.width, page.samples};
  const char* from = page.samples.data();
  for (int x = result.width - 1; x >= 0; --x) {
    for (std::size_t y = 0; y < static_cast<std::size_t>(result.height); ++y, from += colours) {
      std::memcpy(&result.samples[(y * result.width + x) * colours], from, colours);
    }
  }
  return result;
}

RasterPage laid_on_paper(Pixmap page, const cups_page_header2_t& header) {
  constexpr int rounding = 6;
  const std::size_t colours = header.cupsNumColors;
  const auto dots = [&](float points) { return nearest(double{points} / 72 * header.HWResolution[0]); };
  const int paper_width = dots(header.cupsPageSize[0]);
  const int paper_height = dots(header.cupsPageSize[1]);
  const auto fits = [&] {
    return page.width < paper_width + rounding && page.height < paper_height + rounding;
  };
  if (!fits()) page = turned(page, colours);
  EXPECT(fits());
  const int left = (paper_width - page.width) / 2 - dots(header.cupsImagingBBox[0]);
  const int top = (paper_height - page.height) / 2 - (paper_height - dots(header.cupsImagingBBox[3]));
  const Rect drawn = Rect::nearest_to(Rect{left, top, page.width, page.height}.area().within(
      {0, 0, static_cast<double>(header.cupsWidth), static_cast<double>(header.cupsHeight)}));
  RasterPage raster{header, Bytes(std::size_t{header.cupsBytesPerLine} * header.cupsHeight, 0xFF)};
  for (int y = drawn.top; y < drawn.top + drawn.height; ++y) {
    std::memcpy(&raster.pixels[std::size_t{header.cupsBytesPerLine} * y + colours * drawn.left],
                &page.samples[colours * ((y - top) * page.width + drawn.left - left)], colours * drawn.width);
  }
  return raster;
}

}  // namespace

Bytes mac_raster_of(ByteView pdf, const Model& model, const std::string& options) {
  const cups_page_header2_t header = header_for(model, options);
  std::vector<RasterPage> pages;
  for (Pixmap& page : pixmaps_of(pdf, header)) pages.push_back(laid_on_paper(std::move(page), header));
  return raster_file(pages, CUPS_RASTER_WRITE_COMPRESSED);
}

}  // namespace brlabel::test
