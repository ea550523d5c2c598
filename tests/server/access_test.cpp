#include <sys/mount.h>
#include <unistd.h>

#include <csignal>
#include <filesystem>

#include "server/common/base64.hpp"
#include "tests/server/server_rig.hpp"
#include "tests/support/test.hpp"
#include "tests/transport/private_network.hpp"

namespace brlabel::test {
namespace {

constexpr const char* secret = "correct-horse-battery";

// Of the HTTP interface and of IPP, which must agree.
int status_under(const Server& server, const HttpRequest& how) {
  HttpRequest request = how;
  request.path = "/api/status";
  const int status = http(server.port(), request).status;
  EXPECT_EQ(IppMessage(IPP_OP_GET_JOBS).send(server.port(), {}, how).http_status(), status);
  return status;
}

}  // namespace

TEST(the_machines_own_names_and_those_given_work_and_others_are_told_why_not) {
  if (!enter_private_network() || unshare(CLONE_NEWUTS) != 0) return skip("no namespace can be made");
  const TempDir files;
  EXPECT_EQ(sethostname("pi", 2), 0);
  const std::string resolver = files.write("resolv.conf", "search office.example.net\n");
  const bool has_domain = mount(resolver.c_str(), "/etc/resolv.conf", nullptr, MS_BIND, nullptr) == 0;
  const Workshop shop(printer_with("QL-820NWB", "62"),
                      {"--listen", "all", "--hostname", "Labels.example.org"});
  for (const char* name : {"pi", "raspberrypi", "label_server-1", "pi.fritz.box", "PI.local.", "pi.lan",
                           "host.docker.internal", "labels.example.org", "192.0.2.7", "[fe80::1]"}) {
    const Context context(name);
    EXPECT_EQ(status_under(shop.server, {.host = name}), 200);
  }
  if (has_domain) EXPECT_EQ(status_under(shop.server, {.host = "pi.office.example.net"}), 200);
  for (const char* name : {"pi.example.com", "1.example.com", "127.0.0.1.example.com", "other.fritz.box",
                           "pi.local.example.com"}) {
    const Context context(name);
    EXPECT_EQ(status_under(shop.server, {.host = name}), 403);
    EXPECT_CONTAINS(http(shop.server.port(), {.path = "/", .host = name}).error(),
                    concat("--hostname ", name));
    EXPECT_CONTAINS(shop.server.log(),
                    concat("Refused 127.0.0.1: The server does not know itself as \"", name));
  }
  EXPECT_EQ(status_under(shop.server, {.headers = {"Origin: http://example.com"}, .host = "pi"}), 403);
  EXPECT_EQ(status_under(shop.server, {.headers = {"Origin: https://labels.example.org:9283"}}), 403);
  EXPECT_EQ(status_under(shop.server, {.headers = {"Origin: https://labels.example.org"}}), 200);

  const IppMessage printer =
      IppMessage(IPP_OP_GET_PRINTER_ATTRIBUTES).send(shop.server.port(), {}, {.host = "pi"});
  const std::string place = concat("://pi:", shop.server.port(), "/ipp/print/QL-820NWB");
  EXPECT_EQ(printer["printer-uri-supported"], concat("ipp", place, ",ipps", place));
  EXPECT_EQ(printer["uri-security-supported"], "none,tls");
  const std::string icon = split(printer["printer-icons"], ',').at(0);
  EXPECT_CONTAINS(shop.server.get(icon.substr(icon.find("/QL"))).head, "image/png");
}

TEST(a_server_on_the_network_speaks_tls_at_once_and_on_request) {
  if (!enter_private_network()) return skip("no network namespace can be made");
  const TempDir home;
  NetworkRig printer(printer_with("QL-820NWB", "62x29"));
  const Server server({"-p", printer.uri(), "--listen", "all"}, {"HOME=" + home.path()});
  const std::string path = home.write("raster", numbered_raster({1}));
  run_ok({"curl", "-fsSk", "--noproxy", "*", "--data-binary", "@" + path,
          concat("https://", server.address(), "/api/print?wait")});
  // ipptool's -E starts without TLS, and asks for it.
  run_ok(
      {"ipptool", "-E", "-t", "-f", path, concat("ipp://", server.address(), "/ipp/print"), "print-job.test"},
      {.environment = {"HOME=" + home.path()}});
  server.ended_job(2);
  EXPECT_EQ(printer.numbers(), std::vector{1, 1});
}

TEST(only_this_machine_administers_the_printer) {
  const Workshop shop;
  const int port = shop.server.port();
  for (const ipp_op_t operation :
       {IPP_OP_PAUSE_PRINTER, IPP_OP_SET_PRINTER_ATTRIBUTES, IPP_OP_DISABLE_PRINTER, IPP_OP_HOLD_NEW_JOBS,
        IPP_OP_SHUTDOWN_ALL_PRINTERS}) {
    EXPECT_EQ(IppMessage(operation).send(port, {}, {.host = "pi.local"}).http_status(), 403);
  }
  EXPECT_EQ(IppMessage(IPP_OP_DELETE_PRINTER).send(port).http_status(), 403);
  EXPECT(shop.server.status()["ready"] == true);
}

TEST(without_the_token_nothing_prints_lists_or_cancels) {
  const TempDir files;
  Workshop shop(printer_with("QL-820NWB", "62x29"),
                {"--token-file", files.write("token", concat(secret, '\n'))});
  const int port = shop.server.port();
  const HttpRequest bearer{.headers = {concat("Authorization: Bearer ", secret)}};
  const auto basic = [](const std::string& password) {
    return HttpRequest{
        .headers = {"Authorization: Basic " + server::base64_of(bytes_of("anyone:" + password))}};
  };
  shop.open_cover();
  EXPECT_EQ(IppMessage(IPP_OP_PRINT_JOB)
                .with("job-name=private")
                .send(port, numbered_raster({1}), basic(secret))["job-id"],
            "1");

  const std::string cut = std::string(secret).substr(0, 16);
  for (const HttpRequest& wrong :
       {HttpRequest(), basic(""), basic(cut), HttpRequest{.headers = {"Authorization: Bearer"}},
        HttpRequest{.headers = {concat("Authorization: Bearer ", secret, secret)}}}) {
    for (const char* route : {"status", "options", "fonts", "job", "saved"}) {
      EXPECT_EQ(http(port, {concat("/api/", route, "?id=1"), std::nullopt, wrong.headers}).status, 401);
    }
    for (const char* route :
         {"print", "preview", "page", "fields", "cancel", "reprint", "save", "delete", "grocy"}) {
      const HttpReply reply = http(port, {concat("/api/", route, "?id=1"), "text=A", wrong.headers});
      EXPECT_EQ(reply.status, 401);
      EXPECT_CONTAINS(reply.head, "WWW-Authenticate: Bearer");
    }
    for (const ipp_op_t operation :
         {IPP_OP_PRINT_JOB, IPP_OP_CREATE_JOB, IPP_OP_SEND_DOCUMENT, IPP_OP_GET_JOBS,
          IPP_OP_GET_JOB_ATTRIBUTES, IPP_OP_CANCEL_JOB, IPP_OP_CANCEL_MY_JOBS, IPP_OP_CANCEL_CURRENT_JOB,
          IPP_OP_PAUSE_PRINTER, IPP_OP_CREATE_PRINTER_SUBSCRIPTIONS, IPP_OP_CUPS_GET_PRINTERS}) {
      EXPECT_EQ(IppMessage(operation).for_job(1).send(port, numbered_raster({2}), wrong).http_status(), 401);
    }
  }
  EXPECT_CONTAINS(shop.server.log(), "The token is wrong");
  EXPECT(!has_text(shop.server.log(), cut));
  EXPECT_EQ(IppMessage(IPP_OP_GET_PRINTER_ATTRIBUTES).send(port)["uri-authentication-supported"], "basic");
  EXPECT_EQ(shop.server.get("/").status, 200);
  EXPECT(shop.server.get("/api/health").json() == Json{{"healthy", true}});

  EXPECT_EQ(status_under(shop.server, bearer), 200);
  shop.close_cover();
  EXPECT_EQ(
      http(port, {"/api/print?wait", std::string(text_of(numbered_raster({3}))), bearer.headers}).status,
      200);
  EXPECT_EQ(shop.printer.numbers(), std::vector{1, 3});
}

TEST(every_method_gets_an_answer) {
  const Workshop shop;
  const auto ask = [&](const char* method, const char* path, const std::optional<std::string>& body = {}) {
    return http(shop.server.port(), {.path = path, .body = body, .method = method});
  };
  for (const char* path : {"/api/print", "/api/status", "/", "/ipp/print"}) {
    const Context context(path);
    EXPECT_EQ(ask("OPTIONS", path).status, 200);
    EXPECT(!has_text(lower_case(ask("OPTIONS", path).head), "access-control"));
    for (const char* method : {"PUT", "DELETE", "PATCH"}) {
      EXPECT_EQ(ask(method, path, "text=A").status, 405);
      EXPECT_CONTAINS(ask(method, path).head, "Allow: ");
    }
  }
  EXPECT_EQ(ask("HEAD", "/api/health").status, 200);
  EXPECT(shop.server.status()["jobs"].empty());
}

TEST(it_works_behind_the_manuals_nginx_with_tls_and_under_a_path) {
  if (!enter_private_network()) return skip("no network namespace can be made");
  Workshop shop(printer_with("QL-820NWB", "62x29"), {"--hostname", "workshop.example.org"});
  const TempDir files;
  run_ok({"openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-nodes",
          "-subj", "/CN=workshop.example.org", "-keyout", files / "key", "-out", files / "certificate"});
  const std::string location = with_replaced(join(manual_example("network.md", "location "), "\n"),
                                             "127.0.0.1:8631", shop.server.address());
  std::string paths;
  for (const char* kind : {"client_body", "proxy", "fastcgi", "uwsgi", "scgi"}) {
    paths += concat(kind, "_temp_path ", files / kind, ";\n");
  }
  const int port = free_port();
  const Process nginx(
      {"/usr/sbin/nginx", "-e", "stderr", "-c",
       files.write("nginx.conf",
                   concat("daemon off; master_process off; user ", trimmed(run_ok({"id", "-un"})), ' ',
                          trimmed(run_ok({"id", "-gn"})), "; pid ", files / "pid",
                          "; events {}\nhttp { access_log off; ", paths, "server { listen 127.0.0.1:", port,
                          " ssl; ssl_certificate ", files / "certificate", "; ssl_certificate_key ",
                          files / "key", ";\n", location, "} }\n"))});
  const std::string site = concat("https://workshop.example.org:", port);
  const auto curl = [&](const std::string& path, std::vector<std::string> words = {}) {
    words.insert(words.begin(),
                 {"curl", "-sSkiL", "--noproxy", "*", "--resolve",
                  concat("workshop.example.org:", port, ":127.0.0.1"), concat(site, "/labels/", path)});
    return run(words).out;
  };
  const bool is_up = eventually([&] { return has_text(curl("api/health"), "healthy"); });
  const Context context(nginx.err());
  EXPECT(is_up);
  const std::string page = curl("QL-820NWB/");
  EXPECT_CONTAINS(page, "src=\"page.js\"");
  EXPECT(!has_text(page, "=\"/"));
  EXPECT_CONTAINS(curl("api/print?wait", {"-d", "qr=foreign", "-H", "Origin: https://example.com"}), " 403 ");
  EXPECT_CONTAINS(curl("api/print?wait", {"-d", "qr=own", "-H", "Origin: " + site}), "completed");
  EXPECT_EQ(shop.codes(), std::vector<std::string>{"own"});
}

TEST(no_link_in_the_state_folder_is_followed) {
  namespace fs = std::filesystem;
  Workshop shop;
  const TempDir others;
  const std::string file = others.write("thesis", "years of work");
  const std::string state = shop.server.state_folder();
  fs::create_symlink(file, state + "/arriving/upload-1");
  fs::create_hard_link(file, state + "/arriving/upload-2");
  fs::create_hard_link(file, state + "/jobs/QL-820NWB/1.json.new");
  for (const int number : {1, 2}) shop.server.print(numbered_raster({number}), "wait");
  fs::remove_all(state + "/arriving");
  fs::create_directory_symlink(others.path(), state + "/arriving");
  EXPECT_CONTAINS(shop.server.post("/api/print", numbered_raster({3})).error(), "is a link");
  shop.server.end_by(SIGTERM);

  for (const std::string name : {"arriving", "jobs", "jobs/QL-820NWB", "tls", "saved", "lock",
                                 "printers.json", "jobs/QL-820NWB/1.document"}) {
    const Context context(name);
    const TempDir folder;
    fs::create_directories(fs::path(folder / name).parent_path());
    fs::create_symlink(has_text(name, '.') || name == "lock" ? file : others.path(), folder / name);
    const Outcome outcome = run(
        {built("server/brlabel-server"), "--state", folder.path(), "--port", "0", "-p", shop.printer.uri()});
    EXPECT_EQ(outcome.exit_code, 1);
    EXPECT_CONTAINS(outcome.err, name + " is a link");
  }
  EXPECT_EQ(read_text(file), "years of work");
  EXPECT_EQ(std::distance(fs::directory_iterator(others.path()), {}), 1);
}

}  // namespace brlabel::test
