#include "core/readers/raster.hpp"

#include <algorithm>
#include <array>
#include <cstring>

#include "core/base/error.hpp"
#include "core/base/interrupt.hpp"
#include "core/base/lanes.hpp"

namespace brlabel {
namespace {

// The eight pixels of each byte of a 1-bit line whose set bits are white.
constexpr auto spread_bits = [] {
  std::array<std::array<std::uint8_t, 8>, 256> pixels{};
  for (unsigned byte = 0; byte < pixels.size(); ++byte) {
    for (unsigned bit = 0; bit < 8; ++bit) {
      pixels[byte][bit] = (byte << bit & 0x80U) != 0 ? GreyImage::paper : 0;
    }
  }
  return pixels;
}();

void invert(std::span<std::uint8_t> bytes) {
  std::size_t done = 0;
  for (; done + lanes::count <= bytes.size(); done += lanes::count) {
    const lanes::Vector inverse = ~lanes::load(&bytes[done]);
    std::memcpy(&bytes[done], &inverse, sizeof inverse);
  }
  for (std::uint8_t& byte : bytes.subspan(done)) byte ^= 0xFFU;
}

}  // namespace

class RasterStream {
 public:
  explicit RasterStream(const ReadBytes& read)
      : read_(read), raster_(cupsRasterOpenIO(on_read, this, CUPS_RASTER_READ), cupsRasterClose) {
    if (raster_ || interrupted()) return;
    throw Error(delivered_ == 0 ? "The job is empty; check that the document has pages."
                                : "The job is not CUPS, PWG or Apple raster; check the queue's driver.");
  }

  // Empty at the end of the stream.
  std::optional<cups_page_header2_t> next_header() {
    cups_page_header2_t header{};
    delivered_ = 0;
    if (interrupted()) return std::nullopt;
    if (cupsRasterReadHeader2(raster_.get(), &header) != 0) return header;
    // libcups fails alike at the end and on a cut header. At the end it asked for a whole header and got
    // nothing.
    constexpr std::size_t apple_header_size = 32;
    if (interrupted() ||
        (delivered_ == 0 && (unmet_request_ == sizeof header || unmet_request_ == apple_header_size))) {
      return std::nullopt;
    }
    throw Error("A raster header is cut short or impossible; print the document again.");
  }

  // Empty after an interrupt.
  std::optional<Tones> read_page(const RasterHeader& header, Colours colours) {
    using enum RasterHeader::Pixels;
    if (header.pixels == grey) {
      // Straight into place, in one read.
      GreyImage lines(static_cast<int>(header.bytes_per_line), header.height);
      if (!read_lines({lines.row(0), lines.row(header.height)}, header)) return std::nullopt;
      return Tones{lines.cropped({0, 0, header.width, header.height})};
    }
    Tones tones =
        Tones::for_colour(header.width, header.height, header.pixels == rgb ? colours : Colours::black);
    constexpr std::size_t band_bytes = 1 << 17;
    const int band = static_cast<int>(band_bytes / header.bytes_per_line + 1);
    band_.resize(band * header.bytes_per_line);
    for (int top = 0; top < header.height; top += band) {
      const int count = std::min(band, header.height - top);
      if (!read_lines(std::span(band_).first(count * header.bytes_per_line), header)) return std::nullopt;
      for (int y = 0; y < count; ++y) {
        const std::uint8_t* line = &band_[y * header.bytes_per_line];
        header.pixels == rgb ? tones.set_row(top + y, line)
                             : spread_line(line, tones.ink.row(top + y), header.width);
      }
    }
    return tones;
  }

 private:
  static ssize_t on_read(void* context, unsigned char* buffer, std::size_t size) noexcept {
    auto& stream = *static_cast<RasterStream*>(context);
    try {
      const std::size_t count = stream.read_({buffer, size});
      stream.delivered_ += count;
      if (count == 0) stream.unmet_request_ = size;
      return static_cast<ssize_t>(count);
    } catch (const Error&) {
      return -1;
    }
  }

  // Runs up to seven pixels into the next row, which is written afterwards.
  static void spread_line(const std::uint8_t* line, std::uint8_t* row, int width) {
    for (int x = 0; x < width; x += 8) std::memcpy(row + x, spread_bits[*line++].data(), 8);
  }

  bool read_lines(std::span<std::uint8_t> lines, const RasterHeader& header) {
    const bool whole = cupsRasterReadPixels(raster_.get(), lines.data(),
                                            static_cast<unsigned>(lines.size())) == lines.size();
    if (interrupted()) return false;
    if (!whole) {
      throw Error(
          "The raster ends in the middle of a page, which was not printed; print the document again.");
    }
    if (header.counts_ink) invert(lines);
    return true;
  }

  const ReadBytes& read_;
  std::size_t delivered_ = 0;
  std::size_t unmet_request_ = 0;
  Bytes band_;
  std::unique_ptr<cups_raster_t, void (*)(cups_raster_t*)> raster_;
};

bool looks_like_raster(ByteView file) {
  const std::string_view start = text_of(file).substr(0, 8);
  constexpr std::array sync_words{"RaSt", "RaS2", "RaS3", "tSaR", "2SaR", "3SaR", "UNIRAST"};
  return any_of(sync_words, [&](const char* word) { return start.starts_with(word); });
}

RasterReader::RasterReader(ReadBytes read, const Model& model) : read_(std::move(read)), model_(model) {}

RasterReader::~RasterReader() = default;

std::optional<RasterHeader> RasterReader::next_header() {
  if (!stream_) stream_ = std::make_unique<RasterStream>(read_);
  const std::optional<cups_page_header2_t> raw = stream_->next_header();
  return raw ? std::optional(check_raster_header(*raw, model_)) : std::nullopt;
}

std::optional<Tones> RasterReader::read_page(const RasterHeader& header, Colours colours) {
  return stream_->read_page(header, colours);
}

}  // namespace brlabel
