#include "tests/server/server_rig.hpp"
#include "tests/support/artwork.hpp"
#include "tests/support/test.hpp"

namespace brlabel::test {

// ipp-everywhere includes ipp-2.0, which includes ipp-1.1.
TEST(the_ipp_suites_fail_only_the_check_that_is_pappls_own) {
  const Workshop shop(printer_with("QL-820NWB", "62"));
  const TempDir files;
  const std::string suites = std::string(trimmed(run_ok({"cups-config", "--datadir"}))) + "/ipptool/";
  for (const char* name : {"ipp-1.1.test", "ipp-2.0.test"}) files.write(name, read_text(suites + name));
  // The sample documents are not packaged.
  const std::string everywhere = read_text(suites + "ipp-everywhere.test");
  files.write("attributes.test",
              everywhere.substr(0, everywhere.find("# Test printing all sample documents")));
  const Bytes pdf = pdf_of({Artwork{62, 29, {{{5, 5, 9, 9}}}}});
  for (const char* name : {"document-a4.pdf", "document-letter.pdf", "document-a4.ps", "document-letter.ps",
                           "color.jpg", "gray.jpg"}) {
    files.write(name, pdf);
  }
  // In its first second, PAPPL gives a time that the suites refuse.
  EXPECT(eventually([&] {
    auto printer = IppMessage(IPP_OP_GET_PRINTER_ATTRIBUTES).send(shop.server.port());
    return printer["printer-up-time"] != "0" && !printer["media-ready"].empty();
  }));
  const std::string report =
      run({"ipptool", "-t", "-I", "-R", "-V", "2.0", "-f", "document-a4.pdf",
           concat("ipp://127.0.0.1:", shop.server.port(), "/ipp/print"), "attributes.test"},
          {.directory = files.path()})
          .out;
  // The exit code misses failures in included files.
  int passed = 0;
  for (const std::string& line : split(report, '\n')) {
    if (line.ends_with("[PASS]")) ++passed;
    const Context context(line, report.substr(report.find(line), 600));
    EXPECT(!line.ends_with("[FAIL]") || line.find("Print-Job with job-hold-until") != std::string::npos);
  }
  EXPECT_CONTAINS(report, "PWG 5100.14");
  EXPECT(passed >= 30);
}

}  // namespace brlabel::test
