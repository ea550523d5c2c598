#include "core/transport/serial.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <termios.h>

#include "emulator/serial_front.hpp"
#include "tests/support/cupsd.hpp"
#include "tests/support/labels.hpp"
#include "tests/support/rig.hpp"
#include "tests/support/test.hpp"

namespace brlabel::test {

using SerialRig = Rig<SerialFront>;

static SerialAddress line_of(const SerialRig& printer) {
  return std::get<SerialAddress>(parse_address(printer.uri()));
}

static Outcome utility_on(const SerialRig& printer, std::vector<std::string> words) {
  words.insert(words.begin(), built("cli/brlabel"));
  words.insert(words.end(), {"-p", printer.uri()});
  return run(words);
}

TEST(the_line_is_set_as_the_uri_says_and_leaves_every_byte_alone) {
  const SerialRig printer(printer_with("QL-820NWB", "62"), SerialLine{});
  SerialAddress address = line_of(printer);
  const Descriptor terminal(open(address.device.c_str(), O_RDWR | O_NOCTTY));
  termios line{};
  tcgetattr(terminal.get(), &line);
  line.c_iflag |= IXON | IXOFF | ICRNL;
  line.c_oflag |= OPOST;
  line.c_lflag |= ECHO | ICANON;
  line.c_cflag |= CSTOPB;
  tcsetattr(terminal.get(), TCSANOW, &line);

  address.baud = 57600;
  address.flow = SerialAddress::Flow::rts;
  serial_transport(address)->open();
  tcgetattr(terminal.get(), &line);
  EXPECT_EQ(cfgetospeed(&line), B57600);
  EXPECT_EQ(line.c_cflag & (CSIZE | CSTOPB | CRTSCTS), CS8 | CRTSCTS);
  EXPECT_EQ(
      (line.c_iflag & (IXON | IXOFF | ICRNL)) | (line.c_oflag & OPOST) | (line.c_lflag & (ECHO | ICANON)), 0);
}

TEST(a_port_that_is_missing_taken_or_no_port_is_named) {
  const TempDir folder;
  EXPECT_ERROR(serial_transport({folder / "rfcomm9"})->open(), "connect or bind it");
  const std::string file = folder.write("notes", "mine");
  EXPECT_ERROR(serial_transport({file})->open(), "is not a serial port");
  EXPECT_EQ(read_text(file), "mine");

  const SerialRig printer(printer_with("QL-820NWB", "62"), SerialLine{});
  const std::unique_ptr<Transport> first = serial_transport(line_of(printer));
  first->open();
  EXPECT_ERROR(serial_transport(line_of(printer))->open(), "Another program is using");
}

TEST(status_and_raster_labels_go_over_a_serial_link) {
  // The width of this roll is the byte XON.
  SerialRig printer(printer_with("QL-820NWB", "17x54"), SerialLine{});
  EXPECT_CONTAINS(utility_on(printer, {"status"}).out, "17 x 54 mm");
  const Outcome printed = utility_on(printer, {"print", "-n", "3", in_source("samples/label.pdf")});
  EXPECT_EQ(printed.exit_code, 0);
  EXPECT_CONTAINS(printed.err, "3 labels printed");
  EXPECT_EQ(printer.labels().size(), 3);
}

TEST(templates_and_settings_go_over_a_serial_link) {
  SerialRig printer(printer_with("TD-2130N", "51x26"), SerialLine{});
  EXPECT_EQ(utility_on(printer, {"settings", "set", "copies=19"}).exit_code, 0);
  EXPECT_CONTAINS(utility_on(printer, {"settings", "get", "copies"}).out, "19");
  EXPECT_EQ(utility_on(printer, {"template", "print", "1", "Ada"}).exit_code, 0);
  EXPECT(eventually([&] { return printer.prints().size() == 1; }));
}

TEST(a_queue_prints_over_a_serial_link_on_the_loaded_roll) {
  SerialRig printer(printer_with("QL-1110NWB", "62x100"), SerialLine{});
  const std::string device = line_of(printer).device;
  const Cupsd cupsd;
  EXPECT_CONTAINS(run({built("cli/brlabel"), "setup", device}, cupsd.client()).err,
                  "CUPS may not open " + device);
  chmod(device.c_str(), 0666);
  EXPECT(cupsd.wait_for(cupsd.submit("QL-1110NWB", {"-n", "2", in_source("samples/label.pdf")})));
  EXPECT_EQ(printer.labels().size(), 2);
  EXPECT_EQ(printer.labels()[0].label.medium.name, "62x100");
}

}  // namespace brlabel::test
