#include "server/ipp/raster_intake.hpp"

#include "core/document/limits.hpp"
#include "core/readers/raster_header.hpp"
#include "server/ipp/ipp_printer.hpp"
#include "server/worker/channel.hpp"

namespace brlabel::server {
namespace {

[[noreturn]] void refuse_cut_raster() {
  throw Error("The raster is cut short, so none of it was printed; print the document again.");
}

class RasterIntake {
 public:
  explicit RasterIntake(pappl_job_t* job) : job_(job), printer_(IppPrinter::of(papplJobGetPrinter(job))) {}

  void start_page(cups_page_header2_t header) {
    check_whole_page();
    if (is_made_up(header)) {
      throw Error("A raster of 1 bit a pixel cannot be taken here; send sgray_8, or a PDF.");
    }
    check_raster_header(header, printer_.queue().model());
    if (!file_) {
      file_.emplace(printer_.spool_folder());
      raster_.reset(cupsRasterOpenIO(on_write, this, CUPS_RASTER_WRITE_COMPRESSED));
      promised_pages_ = header.cupsInteger[CUPS_RASTER_PWG_TotalPageCount];
    }
    cupsRasterWriteHeader2(raster_.get(), &header);
    rows_left_ = header.cupsHeight;
    row_size_ = header.cupsBytesPerLine;
    ++pages_;
  }

  void add_row(const unsigned char* row) {
    if (cupsRasterWritePixels(raster_.get(), const_cast<unsigned char*>(row), row_size_) != row_size_) {
      throw Error("The raster is too large for the server's disk or its limit; print fewer pages at once.");
    }
    --rows_left_;
  }

  // PAPPL ends a page and a job alike whether or not they came whole.
  void check_whole_page() const {
    if (rows_left_ != 0) refuse_cut_raster();
  }

  void finish() {
    if (papplJobIsCanceled(job_)) return;
    check_whole_page();
    // A client that does not know its page count gives 0 or an absurd one.
    if (pages_ < promised_pages_ && promised_pages_ <= most_pages) refuse_cut_raster();
    raster_.reset();
    printer_.accept_raster(job_, *file_);
  }

  // False from the first failure on, which ends the job in the store.
  template <typename Step>
  bool attempt(const Step& step) {
    try {
      if (!failed_) step(*this);
    } catch (const std::exception& error) {
      failed_ = true;
      printer_.queue().store().end(papplJobGetID(job_), Job::State::failed, sentence_for(error));
    }
    return !failed_;
  }

 private:
  // For 1-bit pages PAPPL passes a header of its own, which does not describe their rows.
  bool is_made_up(const cups_page_header2_t& header) const {
    pappl_pr_options_t* const options =
        papplJobCreatePrintOptions(job_, papplJobGetImpressions(job_), /*color=*/false);
    const bool same =
        options != nullptr && text_of(plain_bytes(header)) == text_of(plain_bytes(options->header));
    papplJobDeletePrintOptions(options);
    return same;
  }

  static ssize_t on_write(void* intake, unsigned char* bytes, std::size_t size) noexcept {
    try {
      static_cast<RasterIntake*>(intake)->file_->write({bytes, size});
      return static_cast<ssize_t>(size);
    } catch (const std::exception&) {
      return -1;
    }
  }

  pappl_job_t* job_;
  IppPrinter& printer_;
  std::optional<Upload> file_;
  std::unique_ptr<cups_raster_t, void (*)(cups_raster_t*)> raster_{nullptr, cupsRasterClose};
  unsigned row_size_ = 0;
  unsigned rows_left_ = 0;
  unsigned pages_ = 0;
  unsigned promised_pages_ = 0;
  bool failed_ = false;
};

RasterIntake& intake_of(pappl_job_t* job) { return *static_cast<RasterIntake*>(papplJobGetData(job)); }

}  // namespace

void add_raster_callbacks(pappl_pr_driver_data_t& data) {
  data.rstartjob_cb = [](pappl_job_t* job, pappl_pr_options_t*, pappl_device_t*) {
    papplJobSetData(job, std::make_unique<RasterIntake>(job).release());
    return true;
  };
  data.rstartpage_cb = [](pappl_job_t* job, pappl_pr_options_t* options, pappl_device_t*, unsigned) {
    return intake_of(job).attempt([&](RasterIntake& intake) { intake.start_page(options->header); });
  };
  data.rwriteline_cb = [](pappl_job_t* job, pappl_pr_options_t*, pappl_device_t*, unsigned,
                          const unsigned char* row) {
    return intake_of(job).attempt([&](RasterIntake& intake) { intake.add_row(row); });
  };
  data.rendpage_cb = [](pappl_job_t*, pappl_pr_options_t*, pappl_device_t*, unsigned) { return true; };
  data.rendjob_cb = [](pappl_job_t* job, pappl_pr_options_t*, pappl_device_t*) {
    std::unique_ptr<RasterIntake> intake(&intake_of(job));
    intake->attempt([](RasterIntake& whole) { whole.finish(); });
    intake.reset();
    papplJobSetData(job, nullptr);
    return IppPrinter::of(papplJobGetPrinter(job)).follow(job);
  };
}

}  // namespace brlabel::server
