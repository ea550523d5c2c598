#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstdio>

#include "core/catalog/medium_names.hpp"
#include "core/image/halftone.hpp"
#include "core/image/label_png.hpp"
#include "tests/bench/measure.hpp"
#include "tests/support/artwork.hpp"
#include "tests/support/filter_run.hpp"
#include "tests/support/network_rig.hpp"
#include "tests/support/raster_file.hpp"
#include "tests/support/usb_rig.hpp"

// Prints the tables of docs/performance.md. Its arguments are the PPD of printer-driver-ptouch for the
// QL-820NWB and, if not all are wanted, the tables' names.
namespace brlabel::test {
namespace {

Artwork parcel(int number, bool red = false) {
  Artwork page{62, 99.8, {{{3, 4, 56, 0.5}}, {{3, 44, 56, 0.5}}}};
  const Words lines{"Ada Lovelace", "12 St James's Square", "London SW1Y 4JH", "United Kingdom",
                    concat("Parcel ", number, " of 200, 1.5 kg")};
  for (std::size_t i = 0; i < lines.size(); ++i) {
    page.texts.push_back({4, 12 + 7.0 * static_cast<double>(i), 4.5, lines[i]});
  }
  page.add_code128(concat("BR", 400'000 + number * 37), 9, 48, 0.4, 16);
  page.add_qr_code(concat("https://example.org/parcel/", number), 6, 68, 0.9);
  page.boxes.push_back({{38, 70, 20, 22}, {red ? 1.0 : 0.0, 0, 0}});
  return page;
}

// A 4 x 6 label above a cut line, and a receipt with a barcode of its own below.
Artwork carrier_sheet() {
  Artwork page{
      210,
      297,
      {{{29, 15, 152, 0.5}}, {{29, 116, 152, 0.5}}, {{29, 15, 0.5, 101}}, {{180.5, 15, 0.5, 101.5}}}};
  page.texts = {{34, 26, 5, "Ada Lovelace"},
                {34, 34, 5, "12 St James's Square"},
                {34, 42, 5, "London SW1Y 4JH"},
                {15, 170, 4, "Receipt: keep this part"},
                {15, 180, 3, "Paid by card, 4.20"}};
  page.add_qr_code("https://example.org/parcel/400037", 145, 22, 0.9);
  page.add_code128("770012345678901234", 40, 70, 0.5, 30);
  for (int dash = 0; dash < 38; ++dash) page.boxes.push_back({{10 + 5.0 * dash, 148, 3, 0.3}});
  page.add_code128("400037", 15, 190, 0.4, 12);
  return page;
}

class Benchmark {
 public:
  explicit Benchmark(std::string peer_ppd) : peer_ppd_(std::move(peer_ppd)) {}

  void against_the_peer() const {
    const std::string one = files_.write("one.pdf", pdf_of({parcel(1)}, Producer::cairo));
    const std::string sheet = files_.write("sheet.pdf", pdf_of({carrier_sheet()}, Producer::cairo));
    const auto timed = [](const Words& command, const Launch& launch = {}, int runs = 3) {
      return [=] { return median_seconds(command, launch, runs); };
    };
    const auto chain = [&](const std::string& ppd, const std::string& options, const std::string& file) {
      return timed({"/usr/sbin/cupsfilter", "-c", cupsd_.files_configuration(), "-e", "-m", "printer/label",
                    "-p", ppd, "-o", options, file});
    };
    heading({"Work", "Ratio", "Spread", "brlabel", "Beside it"});
    from_lp_to_the_printer(one);
    compare("The same PDF to printer bytes, by `cupsfilter`",
            chain(built_ppd(model), "PageSize=62x100mm", one), "printer-driver-ptouch",
            chain(peer_ppd_, "PageSize=62x100mm", one));
    compare("An A4 carrier sheet: the label found, scaled and its barcodes checked",
            chain(built_ppd(model), "PageSize=62mm", sheet),
            "printer-driver-ptouch, which only shrinks the sheet",
            chain(peer_ppd_, "PageSize=62x100mm fit-to-page", sheet));
    const std::string sheets =
        files_.write("sheets.pdf", pdf_of(std::vector(100, carrier_sheet()), Producer::cairo));
    compare("100 such sheets", chain(built_ppd(model), "PageSize=62mm", sheets), "printer-driver-ptouch",
            chain(peer_ppd_, "PageSize=62x100mm fit-to-page", sheets));
    compare("`brlabel --version`", timed({built("cli/brlabel"), "--version"}, {}, 40), "`lpstat --help`", [] {
      return median_seconds({"lpstat", "--help"}, {}, 40, " || true");
    });
    const std::string bits = raster("bits", batch_, 3, 1);
    // As its PPD calls it for this model.
    const Words peer{"/usr/lib/cups/filter/rastertoptch",
                     "TransferMode=1 StatusNotification=1 QL PixelXfer=ULP BytesPerLine=90 Align=Right "
                     "MediaType=Tape SoftwareMirror "
                     "LabelPreamble MinMargin=8.4 Margin=0 CutLabel=0 noChainPrinting AutoCut PrintDensity=0 "
                     "PrintQuality=High"};
    compare("200 pages, 1-bit raster, the filter alone", timed(raster_filter(bits), with_ppd_),
            "`rastertoptch`", timed(peer, {.input_file = bits}));
    const std::string grey = raster("grey", batch_, 0, 8);
    compare("The same pages as 8-bit grey, `Halftone=Auto`", timed(raster_filter(grey), with_ppd_, 7),
            "`cat`", timed({"cat", grey}, {}, 7));
    const std::size_t ours = run_ok(raster_filter(bits), with_ppd_).size();
    const std::size_t theirs = run_ok(peer, {.input_file = bits}).size();
    row({"Bytes for those 200 pages",
         concat(1.0 * static_cast<double>(theirs) / static_cast<double>(ours), " times fewer"), "",
         concat(ours), concat("`rastertoptch`, ", theirs)});
  }

  void growth() const {
    heading({"Work", "200 pages", "2,000 pages", "Peak memory"});
    Artwork photo{62, 99.8};
    photo.photos = {{0, 0, 62, 99.8}};
    const std::string photos = files_.write("photo.pdf", pdf_of(std::vector(200, photo), Producer::cairo));
    const std::string red = files_.write("red.pdf", pdf_of(parcels(200, true), Producer::cairo));
    const auto scaling = [&](const char* work, const std::string& file, const std::string& options = "") {
      const std::string small = in_ms(median_seconds(raster_filter(file, options), with_ppd_, 3));
      const std::string small_peak = peak_memory(raster_filter(file, options), with_ppd_);
      const std::string large = repeated(file, 10);
      row({work, small, in_ms(median_seconds(raster_filter(large, options), with_ppd_, 3)),
           concat(small_peak, " and ", peak_memory(raster_filter(large, options), with_ppd_))});
      unlink(large.c_str());
    };
    scaling("1-bit raster", raster("bits", batch_, 3, 1));
    scaling("8-bit grey", raster("grey", batch_, 0, 8));
    scaling("8-bit grey, anti-aliased",
            raster("soft", batch_, 0, 8, {"-dTextAlphaBits=4", "-dGraphicsAlphaBits=4"}));
    scaling("A full-page photo, 8-bit grey", raster("photo", photos, 0, 8));
    scaling("RGB on the black/red roll", raster("rgb", red, 1, 8),
            "PageSize=62mm MediaType=BlackRed Trim=Off");

    const std::string many = files_.write("many.pdf", pdf_of(parcels(2000), Producer::cairo));
    const auto document = [](const std::string& file) {
      return Words{built("filter/documenttobrlabel"), "1", "u", "t", "1", "PageSize=62x100mm", file};
    };
    row({"PDF, in all", in_ms(median_seconds(document(batch_), with_ppd_, 3)),
         in_ms(median_seconds(document(many), with_ppd_, 3)),
         concat(peak_memory(document(batch_), with_ppd_), " and ", peak_memory(document(many), with_ppd_))});
    row({"PDF, to the first label", in_ms(time_to_first_byte(document(batch_))),
         in_ms(time_to_first_byte(document(many))), ""});
  }

  void made_labels() const {
    heading({"Rows with text and a QR code", "Labels a second", "Peak memory"});
    for (const int rows : {1'000, 10'000}) {
      std::string table = "Name,Code\n";
      for (const int number : first_numbers(rows)) {
        table += concat("Bin ", number, ",https://stock.example/", number, '\n');
      }
      const Words command{built("cli/brlabel"),
                          "text",
                          "{Name}",
                          "--qr",
                          "{Code}",
                          "--csv",
                          files_.write("bins.csv", table),
                          "-m",
                          model,
                          "--media",
                          "62x29",
                          "-o",
                          "-"};
      row({concat(rows), concat(nearest(rows / median_seconds(command, {}, 3))), peak_memory(command, {})});
    }
  }

  void limits() const {
    heading({"Work", "Result"});
    const Medium tape = default_tape(model_named(model));
    for (const auto& [name, space, options] :
         {std::tuple{"8-bit grey", CUPS_CSPACE_W, ""},
          {"RGB on the black/red roll", CUPS_CSPACE_RGB, "MediaType=BlackRed"}}) {
      RasterPage page = RasterPage::of({tape, asymmetric_pattern(696, 11741)}, space, 8);
      const std::string line_art =
          peak_memory(raster_filter(files_.write("long", raster_file({page})), options), with_ppd_);
      for (std::size_t i = 0; i < page.pixels.size(); ++i) page.pixels[i] = i % 3 == 0 ? 170 : 120;
      const std::string tones =
          peak_memory(raster_filter(files_.write("long", raster_file({page})), options), with_ppd_);
      row({concat("Peak memory of the raster filter, 62 mm x 1 m, ", name),
           concat(line_art, "; ", tones, " if all of it is tones")});
    }
    const std::string picture = files_ / "picture.png";
    run_ok({"convert", "-size", "2000x1500", "xc:white", "-draw", "rectangle 99,99 900,900", picture});
    const auto peak_for_files = [&](std::size_t count) {
      Words command{built("cli/brlabel"), "print", "-m", model, "--media", "62", "-o", "-"};
      command.insert(command.end(), count, picture);
      return peak_memory(command, {});
    };
    row({"Peak memory of `brlabel print`, 10 and 60 PNG files of 3 million pixels",
         concat(peak_for_files(10), " and ", peak_for_files(60))});
    std::string table = "Name,Street,Price\n";
    for (const int number : first_numbers(65'000)) {
      table += concat("Zoë Müller ", number, ",\"Main Street ", number, "\nLondon\",", number, ".50\n");
    }
    row({"65,000 CSV rows to a template job",
         in_ms(median_seconds({built("cli/brlabel"), "template", "print", "1", "-m", model, "-o", "-",
                               "--csv", files_.write("rows.csv", table)},
                              {}))});
    row({"Peak memory of the backend, 500 and 5,000 labels",
         concat(backend_peak(500), " and ", backend_peak(5000))});
    const NetworkRig networked(printer_with(model, ""));
    row({"Share of a core that a waiting backend uses, network", waiting_share(networked.uri(), {})});
    const UsbRig on_usb(printer_with(model, ""));
    row({"The same on USB, with umockdev's cost", waiting_share("brlabel://usb/", on_usb.environment())});
  }

  void halftones() const {
    heading({"Halftone", "Mean tone error", "Largest"});
    Artwork sample{
        62, 50, {}, {{36, 8, 2, "Small text, 5.7 pt"}, {36, 13, 3, "Ada Lovelace"}}, {{3, 4, 30, 26}}};
    sample.add_code128("4711", 37, 18, 0.25, 12);
    for (int step = 0; step < 112; ++step) {
      sample.boxes.push_back({{3 + step * 0.5, 34, 0.6, 12}, {step / 111.0, step / 111.0, step / 111.0}});
    }
    // Steps of three dots, from black to white.
    GreyImage ramp(768, 512);
    for (int pixel = 0; pixel < 768 * 512; ++pixel) ramp.row(0)[pixel] = byte_of(pixel % 768 / 3);
    for (const auto& [name, halftone] : {std::pair<const char*, Halftone>{"Auto", automatic_halftone},
                                         {"Ordered", ordered_halftone},
                                         {"Diffusion", diffusion_halftone()},
                                         {"Threshold", threshold_halftone}}) {
      const Bitmap dots = halftone(ramp);
      double sum = 0;
      double largest = 0;
      for (int band = 0; band < 16; ++band) {
        Bitmap part(48, 512);
        part.draw(dots, -48 * band, 0);
        const double error = 100 * std::abs(static_cast<double>(part.count_ink()) / (48 * 512) -
                                            (1 - (16 * band + 7.5) / 255));
        sum += error;
        largest = std::max(largest, error);
      }
      row({name, concat(sum / 16, " %"), concat(largest, " %")});
      const Label label =
          FilterRun("documenttobrlabel", model, pdf_of({sample}), concat("PageSize=62mm Halftone=", name))
              .page()
              .label;
      write_file(built(concat("halftone-", name, ".png")), label_png(label, 35));
    }
    std::printf("\nA photo beside small text and a barcode is in %s\n", built("halftone-*.png").c_str());
  }

 private:
  static constexpr const char* model = "QL-820NWB";

  // Ours asks the printer for its roll by SNMP first; the peer's backend is spared its own SNMP queries.
  void from_lp_to_the_printer(const std::string& pdf) const {
    const NetworkRig status(printer_with(model, "62x100"));
    const FirstByteClock printer;
    cupsd_.add_queue("ours",
                     concat("brlabel://127.0.0.1:", printer.port(), "/?snmp-port=", status.snmp_port()),
                     built_ppd(model));
    cupsd_.add_queue("peer", concat("socket://127.0.0.1:", printer.port(), "/?snmp=false"), peer_ppd_);
    compare(
        "`lp` of a 62 x 100 mm PDF, to its first byte at the printer",
        [&] {
          return printer.seconds(cupsd_, {"-d", "ours", pdf});
        },
        "printer-driver-ptouch",
        [&] {
          return printer.seconds(cupsd_, {"-d", "peer", "-o", "PageSize=62x100mm", pdf});
        });
  }

  static std::vector<Artwork> parcels(int count, bool red = false) {
    std::vector<Artwork> pages;
    for (const int number : first_numbers(count)) pages.push_back(parcel(number, red));
    return pages;
  }

  static Words raster_filter(const std::string& file, const std::string& options = "") {
    return {built("filter/rastertobrlabel"), "1", "u", "t", "1", options, file};
  }

  // As the stock chain makes it: Ghostscript's uncompressed raster of the imageable area.
  std::string raster(const std::string& name, const std::string& pdf, int colour_space, int bits,
                     const Words& more = {}) const {
    Words command{"gs",
                  "-q",
                  "-dSAFER",
                  "-sDEVICE=cups",
                  "-r300",
                  "-dDEVICEWIDTHPOINTS=175.748",
                  "-dDEVICEHEIGHTPOINTS=282.898",
                  concat("-dcupsColorSpace=", colour_space),
                  concat("-dcupsBitsPerColor=", bits),
                  "-o",
                  files_ / name};
    command.insert(command.end(), more.begin(), more.end());
    command.push_back(pdf);
    if (access((files_ / name).c_str(), F_OK) == 0) return files_ / name;
    run_ok(command, with_ppd_);
    // Again in one piece, like the large files: the kernel reads back what came in small writes at half the
    // speed.
    return files_.write(name, read_text(files_ / name));
  }

  std::string repeated(const std::string& file, int times) const {
    const std::string pages = read_text(file);
    const Descriptor large = open_for_writing(files_ / "large");
    // Only the first copy keeps the sync word.
    for (int i = 0; i < times; ++i) {
      write_all(large.get(), bytes_of(pages).subspan(i == 0 ? 0 : 4), "the large raster");
    }
    return files_ / "large";
  }

  // The filter ends at its next write.
  double time_to_first_byte(const Words& command) const {
    return median_seconds(command, with_ppd_, 5, " | head -c 1");
  }

  std::string backend_peak(int labels) const {
    const PrinterSetup setup = printer_with(model, "62");
    NetworkRig printer(setup);
    const std::string job = files_.write("job", numbered_job(*setup.model, *setup.roll, labels));
    std::string peak = peak_memory({built("backend/brlabel"), "1", "u", "t", "1", "", job},
                                   {.environment = {"DEVICE_URI=" + printer.uri()}});
    if (printer.numbers() != first_numbers(labels)) throw Error("labels were lost");
    return peak;
  }

  std::string waiting_share(const std::string& uri, Words environment) const {
    constexpr int seconds = 10;
    environment.push_back("DEVICE_URI=" + uri);
    const std::string job =
        files_.write("job", numbered_job(model_named(model), default_tape(model_named(model)), 1));
    Process backend({built("backend/brlabel"), "1", "u", "t", "1", "", job}, {.environment = environment});
    sleep(seconds);
    backend.signal(SIGTERM);
    const Outcome outcome = backend.wait();
    if (outcome.err.find("+media-empty") == std::string::npos) {
      throw Error("the backend did not wait: ", outcome.err);
    }
    return concat(decimal(100 * outcome.cpu_seconds / seconds, 2), " %");
  }

  std::string peer_ppd_;
  TempDir files_;
  Cupsd cupsd_;
  Launch with_ppd_{.environment = {"PPD=" + built_ppd(model)}};
  std::string batch_ = files_.write("batch.pdf", pdf_of(parcels(200), Producer::cairo));
};

}  // namespace
}  // namespace brlabel::test

int main(int argc, char** argv) {
  try {
    if (argc < 2) throw brlabel::Error("Run this with scripts/benchmark.");
    const brlabel::test::Benchmark benchmark(argv[1]);
    const auto wanted = [&](std::string_view table) {
      return argc == 2 || std::find(argv + 2, argv + argc, table) != argv + argc;
    };
    if (wanted("peer")) benchmark.against_the_peer();
    if (wanted("growth")) benchmark.growth();
    if (wanted("text")) benchmark.made_labels();
    if (wanted("limits")) benchmark.limits();
    if (wanted("halftones")) benchmark.halftones();
    return EXIT_SUCCESS;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return EXIT_FAILURE;
  }
}
