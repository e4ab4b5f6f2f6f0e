#include "app/mcp/CommandLine.h"

#include "server/base/Text.h"

#include <QCommandLineParser>

namespace Countersign {
namespace {

Error misuse(const QString &problem)
{
    return {ErrorCode::InvalidArgument, problem, u"See countersign-mcp --help."_s};
}

Result<> parseOptions(QCommandLineParser &parser, const QStringList &arguments)
{
    const QStringList flags{u"help"_s, u"h"_s,    u"version"_s, u"stdio"_s,
                            u"http"_s, u"demo"_s, u"verbose"_s, u"short-tool-names"_s};
    const QStringList withValue{u"port"_s, u"approval"_s, u"state-dir"_s, u"features"_s};
    for (const QString &name : flags)
        parser.addOption(QCommandLineOption(name));
    for (const QString &name : withValue)
        parser.addOption(QCommandLineOption(name, {}, name));

    if (!parser.parse(QStringList{u"countersign-mcp"_s} + arguments)) {
        const QString meant = Text::closest(parser.unknownOptionNames().value(0), flags + withValue);
        const bool isTypo = !parser.unknownOptionNames().isEmpty() && !meant.isEmpty();
        return misuse(parser.errorText() + (isTypo ? u" Did you mean --%1?"_s.arg(meant) : QString()));
    }
    for (const QString &name : withValue) {
        if (parser.isSet(name) && parser.value(name).trimmed().isEmpty())
            return misuse(u"--%1 needs a value."_s.arg(name));
    }
    return {};
}

Result<> readTransport(const QCommandLineParser &parser, CommandLine &line)
{
    if (parser.isSet(u"stdio"_s) && parser.isSet(u"http"_s))
        return misuse(u"Give only one of --stdio and --http."_s);
    if (parser.isSet(u"http"_s))
        line.transport = TransportType::Http;
    else if (parser.isSet(u"stdio"_s) || line.gateway.configurationPath.isEmpty())
        line.transport = TransportType::Stdio; // the user's own file is the console's too, and may say HTTP

    if (parser.isSet(u"port"_s)) {
        bool isValid = false;
        line.port = parser.value(u"port"_s).toUShort(&isValid);
        if (!isValid)
            return misuse(u"--port takes a number from 0 to 65535."_s);
    }
    return {};
}

Result<> readGatewayOptions(const QCommandLineParser &parser, GatewayOptions &options)
{
    options.demo = parser.isSet(u"demo"_s);
    options.stateDirectory = parser.value(u"state-dir"_s);
    options.shortToolNames = parser.isSet(u"short-tool-names"_s);
    if (parser.isSet(u"approval"_s)) {
        options.approval = approvalModeFromName(parser.value(u"approval"_s));
        if (!options.approval)
            return misuse(u"--approval takes operator, client or read-only."_s);
    }
    if (parser.isSet(u"features"_s)) {
        const QString names = parser.values(u"features"_s).join(u',').remove(u' ');
        options.features = names == u"none" ? QStringList() : names.split(u',', Qt::SkipEmptyParts);
    }
    return {};
}

// Options may come before a subcommand's name too.
bool isJournalCommand(const QStringList &arguments)
{
    const QString first = arguments.value(0);
    const qsizetype position = first == u"--state-dir" ? 2 : first.startsWith(u"--state-dir=") ? 1 : 0;
    return arguments.value(position) == u"approvals" || arguments.value(position) == u"audit";
}

} // namespace

Result<CommandLine> parseCommandLine(const QStringList &arguments)
{
    if (isJournalCommand(arguments))
        return CommandLine{CommandLine::Action::Journal};
    QCommandLineParser parser;
    RETURN_IF_ERROR(parseOptions(parser, arguments));
    if (parser.isSet(u"help"_s) || parser.isSet(u"h"_s))
        return CommandLine{CommandLine::Action::ShowHelp};
    if (parser.isSet(u"version"_s))
        return CommandLine{CommandLine::Action::ShowVersion};

    CommandLine line{.verbose = parser.isSet(u"verbose"_s)};
    QStringList words = parser.positionalArguments();
    if (words.value(0) == u"check") {
        line.action = CommandLine::Action::Check;
        words.removeFirst();
    }
    if (words.size() > 1)
        return misuse(u"\"%1\" is neither a command nor one configuration file."_s.arg(words.join(u' ')));
    line.gateway.configurationPath = words.value(0);
    RETURN_IF_ERROR(readGatewayOptions(parser, line.gateway));
    RETURN_IF_ERROR(readTransport(parser, line));
    return line;
}

QString usageText()
{
    return uR"(Usage:
  countersign-mcp [CONFIG] [OPTIONS]    Serve MCP
  countersign-mcp check [CONFIG]        Validate the file and every connection
  countersign-mcp approvals --help      List, approve and reject requests
  countersign-mcp audit --help          Read and verify the audit trail

With no CONFIG, the user's own file is served on STDIO.

Options:
  --stdio, --http       The transport, whatever CONFIG says
  --port N              The HTTP port; 0 picks a free one
  --demo                Serve a small SQLite shop as the database "demo"
  --approval MODE       operator, client or read-only; never loosens a database's own
  --state-dir DIR       Where the journal and the demo are kept
  --features A,B|none   The rule features to offer; all by default
  --short-tool-names    Leave "database_gateway_" out of tool names
  --verbose             Log every call on stderr, not only those that fail
  --version, --help
)"_s;
}

} // namespace Countersign
