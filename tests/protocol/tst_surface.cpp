#include "server/base/JsonWriter.h"
#include "server/descriptor/UriTemplate.h"
#include "server/surface/Registry.h"
#include "tests/protocol/Messages.h"
#include "tests/support/Check.h"
#include "tests/support/Lab.h"
#include "tests/support/McpClient.h"

#include <QRandomGenerator>
#include <QTemporaryFile>

using namespace Countersign;

namespace {

constexpr auto sampleModule = R"(
tools:
  - &change
    name: database_gateway_change
    title: Change
    description: Changes something.
    inputSchema:
      properties:
        database: {type: string}
        execution_mode: {type: string, enum: [execute, preview]}
        note: {type: string, maxLength: 40}
        limit: {type: integer, minimum: 1, maximum: 9, default: 3}
        kinds: {type: array, items: {type: string, enum: [table, view]}}
        properties: {type: object}
      required: [database, execution_mode]
    outputSchema: {}
    annotations: {readOnlyHint: false, destructiveHint: true, idempotentHint: false, openWorldHint: true}
  - <<: *change
    name: database_gateway_plan
    runtime: {workflowRole: plan}
resourceTemplates:
  - {uriTemplate: "test://tables/{table}", name: table, description: A table.}
)";

Result<Descriptors> descriptorsFrom(const QByteArray &yaml)
{
    QTemporaryFile file;
    if (!file.open() || file.write(yaml) < 0 || !file.flush())
        return Error{ErrorCode::Internal, file.errorString()};
    return loadDescriptors(file.fileName());
}

ToolResult echoArguments(const Arguments &arguments, const ServiceContext &)
{
    return arguments.json();
}

Result<QJsonObject> echoRequest(const ResourceRequest &request, const ServiceContext &)
{
    return QJsonObject{{u"table"_s, request.variable(u"table"_s)},
                       {u"page"_s, request.parameters.value(u"page"_s)}};
}

struct SampleRegistry : Registry
{
    SampleRegistry()
    {
        addDescriptors(descriptorsFrom(sampleModule));
        addTool(u"database_gateway_change"_s, echoArguments);
        addTool(u"database_gateway_plan"_s, echoArguments);
        addResource(u"test://tables/{table}"_s, echoRequest);
    }

    QJsonObject call(const QByteArray &arguments, const QString &tool = u"database_gateway_change"_s) const
    {
        return callTool(tool, json(arguments), ServiceContext({})).payload();
    }
};

QJsonArray listedTools(McpClient &client)
{
    return client.request(u"tools/list"_s).value(u"result")[u"tools"].toArray();
}

// The places in an input schema that some client is known to reject.
QStringList unportablePlaces(const QJsonObject &schema, const QString &place)
{
    const QJsonValue type = schema[u"type"];
    QStringList places;
    if (type.isArray() || schema.contains(u"anyOf") || schema.contains(u"oneOf") || schema.contains(u"allOf")
        || (type == u"array"_s && !schema.contains(u"items"))
        || (type == u"object"_s && !schema.contains(u"properties")))
        places.append(place);
    QJsonObject children = schema[u"properties"].toObject();
    children.insert(u"[]", schema[u"items"]);
    children.insert(u"*", schema[u"additionalProperties"]);
    for (auto child = children.constBegin(); child != children.constEnd(); ++child) {
        if (child->isObject())
            places += unportablePlaces(child->toObject(), place + u'.' + child.key());
    }
    return places;
}

} // namespace

class SurfaceTest : public QObject
{
    Q_OBJECT

private Q_SLOTS:
    void refusesToSealAMismatch()
    {
        using Mistake = std::function<void(Registry &)>;
        const auto completer = [](const CompletionRequest &, const ServiceContext &) { return Candidates(); };
        const auto describing = [](const QByteArray &yaml) {
            return [yaml](Registry &registry) { registry.addDescriptors(descriptorsFrom(yaml)); };
        };
        const QList<std::pair<QStringView, Mistake>> mistakes{
            {u"database_gateway_plan has two handlers",
             [](Registry &r) { r.addTool(u"database_gateway_plan"_s, echoArguments); }},
            {u"tool stray has no descriptor", [](Registry &r) { r.addTool(u"stray"_s, echoArguments); }},
            {u"test://tables/{table} has two handlers",
             [](Registry &r) { r.addResource(u"test://tables/{table}"_s, echoRequest); }},
            {u"test://stray has no descriptor",
             [](Registry &r) { r.addResource(u"test://stray"_s, echoRequest); }},
            {u"completer for stray has no descriptor",
             [&](Registry &r) { r.addCompleter(u"stray"_s, u"x"_s, completer); }},
            {u"execute_query has no handler", [](Registry &r) { r.addModule(u"sql"_s); }},
            {u"absent.yaml was not part of this build", [](Registry &r) { r.addModule(u"absent"_s); }},
            {u"database_gateway_change is described twice", describing(sampleModule)},
            {u"test://lone has no handler",
             describing("resources: [{uri: 'test://lone', name: a, description: b}]")},
            {u"test://tables/{} is described twice",
             describing(
                 "resourceTemplates: [{uriTemplate: 'test://tables/{other}', name: a, description: b}]")},
        };
        VERIFY_OK(SampleRegistry().seal());
        for (const auto &[cause, commit] : mistakes) {
            SampleRegistry registry;
            commit(registry);
            const Result<> sealed = registry.seal();
            VERIFY_CONTAINS(sealed ? u"It was sealed."_s : sealed.error().message, cause);
        }
    }

    void namesEachMistakeInADescriptor_data()
    {
        QTest::addColumn<QByteArray>("yaml");
        QTest::addColumn<QString>("cause");
        const auto row = [](const char *cause, const QByteArray &before, const QByteArray &after) {
            QTest::newRow(cause) << QByteArray(sampleModule).replace(before, after)
                                 << QString::fromLatin1(cause);
        };
        row("unknown key \"titel\"", "title:", "titel:");
        row("\"openWorldHint\" is missing", ", openWorldHint: true", "");
        row("\"type\" has the wrong type", "{type: object}", "{type: [object, string]}");
        row("unknown key \"anyOf\"", "required:", "anyOf:");
        row("an array needs \"items\"", "{type: object}", "{type: array}");
        row("unknown type \"text\"", "{type: object}", "{type: text}");
        row("\"table\" is required but not a property", "[database,", "[table,");
        row("1 to 64 letters", "database_gateway_plan", "two words");
        row("is described twice", "gateway_plan", "gateway_change");
        row("a whole segment", "{table}", "t{table}");
        row("there is no fragment sql.absent", "{type: object}", "{$use: sql.absent}");
        row("the fragment a uses itself", "tools:", "fragments: {a: {$use: a}}\n$use: a\ntools:");
        row(":6: repeated key title", "description: Changes", "title: Changes");
        row("uses {{x}}", "tools:", "prompts: [{name: p, description: d, template: '{{x}}'}]\ntools:");
        row("no such prompt", "tools:", "completionTargets: [{referenceType: prompt, reference: p}]\ntools:");
    }

    void namesEachMistakeInADescriptor()
    {
        QFETCH(QByteArray, yaml);
        QFETCH(QString, cause);
        const Result<Descriptors> loaded = descriptorsFrom(yaml);
        VERIFY_CONTAINS(loaded ? u"It loaded."_s : loaded.error().message, cause);
    }

    void loadsTheManualsExample()
    {
        QFile manual(Lab::sourcePath(u"docs/descriptors.md"_s));
        QVERIFY(manual.open(QIODevice::ReadOnly));
        const QString example =
            QString::fromUtf8(manual.readAll()).section(u"```yaml"_s, 1, 1).section(u"```"_s, 0, 0);
        const Result<Descriptors> loaded = descriptorsFrom(example.toUtf8());
        VERIFY_OK(loaded);
        const QJsonObject &schema = loaded->tools.at(0).inputSchema;
        QCOMPARE(schema[u"properties"][u"database"][u"type"].toString(), u"string"_s);
        QCOMPARE(schema[u"additionalProperties"], QJsonValue(false));
        QCOMPARE(loaded->completionTargets.at(1).arguments, QStringList{u"database"_s});
    }

    void saysHowToMendArguments_data()
    {
        QTest::addColumn<QByteArray>("arguments");
        QTest::addColumn<QByteArray>("fields");
        QTest::addColumn<QString>("firstAction");
        const auto row = [](const char *name, const QByteArray &arguments, const QByteArray &fields,
                            const char *action) {
            QTest::newRow(name) << '{' + arguments + '}' << '{' + fields + '}' << QString::fromLatin1(action);
        };
        const QByteArray valid = "'database': 'd', 'execution_mode': 'execute', ";
        const QByteArray previewing = "'suggested_arguments': {'database': 'd', 'execution_mode': 'preview'}";
        row("blank database", "'database': ' ', 'execution_mode': 'execute', 'x': 1",
            "'category': 'missing_database', 'recovery_category': 'missing_context', 'missing_fields': "
            "['database']",
            "resource_read");
        row("no mode", "'database': 'd'",
            "'category': 'missing_execution_mode', 'allowed_values': ['execute', 'preview'], " + previewing,
            "tool_call");
        row("mode in capitals", "'database': 'd', 'execution_mode': 'EXECUTE'",
            "'category': 'invalid_enum_value', 'recovery_category': 'invalid_enum', " + previewing,
            "tool_call");
        row("unknown before type", valid + "'limit': 'x', 'zone': 1",
            "'category': 'unknown_argument', 'field': 'zone'", "tool_call");
        row("dropping one never executes", valid + "'zone': 1", previewing, "tool_call");
        row("quoted number", valid + "'limit': '5'",
            "'category': 'invalid_argument_type', 'expected_type': 'integer'", "tool_call");
        row("fraction", valid + "'limit': 1.5", "'category': 'invalid_argument_type'", "tool_call");
        row("null", valid + "'note': null", "'category': 'invalid_argument_type'", "tool_call");
        row("list for a string", valid + "'note': ['a', 'b']", "'category': 'invalid_argument_type'",
            "tool_call");
        row("required of the wrong type", "'database': 7, 'execution_mode': 'execute'", "'field': 'database'",
            "ask_user");
        row("out of range", valid + "'limit': 10",
            "'category': 'invalid_integer_argument', 'minimum_value': 1, 'maximum_value': 9, "
            "'suggested_value': 3",
            "tool_call");
        row("in a list", valid + "'kinds': ['table', 'x']", "'field': 'kinds', 'argument_path': 'kinds[1]'",
            "tool_call");
        row("too long", valid + "'note': '" + QByteArray(41, 'x') + '\'', "'category': 'invalid_argument'",
            "ask_user");
        row("secrets", valid + "'limit': 0, 'properties': {'k': 'hunter2'}, 'note': 'the key is hunter2'",
            "'withheld_arguments': ['note', 'properties']", "tool_call");
    }

    void saysHowToMendArguments()
    {
        QFETCH(QByteArray, arguments);
        QFETCH(QByteArray, fields);
        SampleRegistry registry;
        VERIFY_OK(registry.seal());
        const QJsonObject payload = registry.call(arguments);
        const QJsonValue recovery = payload[u"recovery"];
        const QJsonObject expected = json(fields);
        for (auto field = expected.constBegin(); field != expected.constEnd(); ++field)
            QCOMPARE(recovery[field.key()], QJsonValue(field.value()));
        QTEST(recovery[u"next_actions"][0][u"type"].toString(), "firstAction");
        VERIFY_CONTAINS(payload[u"message"].toString(), recovery[u"field"].toString());
        QVERIFY(!Json::toBytes(payload).contains("hunter2"));
    }

    void joinsListsForPlanners()
    {
        SampleRegistry registry;
        VERIFY_OK(registry.seal());
        const QJsonObject seen = registry.call(
            "{'database': 'd', 'execution_mode': 'preview', 'note': ['a', 'b']}", u"database_gateway_plan"_s);
        QCOMPARE(seen[u"note"].toString(), u"a,b"_s);
    }

    void hasARecoveryForEveryError()
    {
        QSet<QString> categories;
        for (int code = 0; code <= static_cast<int>(ErrorCode::JournalUnavailable); ++code) {
            const Recovery made(
                Error{static_cast<ErrorCode>(code), u"Cause."_s, u"Way out."_s, u"42S02"_s, u"1146"_s});
            QVERIFY2(!categories.contains(made.category()), QByteArray::number(code));
            categories.insert(made.category());
            const QJsonObject payload = made.payload();
            const QJsonValue recovery = payload[u"recovery"];
            QCOMPARE(payload[u"message"].toString(), u"Cause. Way out."_s);
            QCOMPARE(recovery[u"request_id"], payload[u"request_id"]);
            QCOMPARE(recovery[u"sql_state"].toString(), u"42S02"_s);
            QCOMPARE(recovery[u"database_error_code"].toString(), u"1146"_s);
            QCOMPARE(recovery[u"next_actions"][0][u"order"].toInt(), 1);
        }
    }

    void carriesAnyNameThroughAUri()
    {
        const QStringList pieces = u"a Z / % %2F ? # & + { } . .. é 表 😀"_s.split(u' ') << u" "_s;
        const UriTemplate pattern(u"shardingsphere://databases/{database}/tables"_s);
        QRandomGenerator random(1);
        for (int i = 0; i < 500; ++i) {
            QString name;
            for (int length = random.bounded(1, 6); length > 0; --length)
                name += pieces.at(random.bounded(pieces.size()));
            const auto variables = pattern.match(resourceUri({u"databases"_s, name, u"tables"_s}));
            QCOMPARE(variables.value_or(QHash<QString, QString>()).value(u"database"_s), name);
        }
    }

    void routesOnlyWellFormedUris()
    {
        SampleRegistry registry;
        VERIFY_OK(registry.seal());
        const auto read = [&](const QString &rest) {
            return registry.readResource(u"test://tables/"_s + rest, ServiceContext({}));
        };
        QCOMPARE(read(u"a%2Fb?page=x%26"_s).valueOr({}), json("{'table': 'a/b', 'page': 'x&'}"));
        for (const QString &broken :
             {QString(), u"a/b"_s, u"%"_s, u"%zz"_s, u"%ff"_s, u"%00"_s, u"a?page=%"_s})
            QVERIFY2(!read(broken), qUtf8Printable(broken));
    }

    void ranksCompletions()
    {
        const Candidates tables =
            Candidates::of({u"t_order"_s, u"orders"_s, u"Order"_s, u"order_items"_s}, u"metadata"_s);
        const auto complete = [&](const QString &prefix, int maxValues) {
            return completionResult({.prefix = prefix}, tables, maxValues).value(u"completion").toObject();
        };
        QCOMPARE(complete(u"order"_s, 2),
                 json("{'values': ['Order', 'order_items'], 'total': 3, 'hasMore': true}"));
        QCOMPARE(complete(u"item"_s, 2), json("{'values': ['order_items'], 'total': 1, 'hasMore': false}"));
    }

    void publishesSchemasThatEveryClientAccepts()
    {
        McpClient client({}, {u"--demo"_s});
        QVERIFY2(client.start(), client.log());
        const QJsonArray tools = listedTools(client);
        QVERIFY(!tools.isEmpty());
        for (const auto &entry : tools) {
            const QJsonObject tool = entry.toObject();
            QCOMPARE(tool[u"inputSchema"][u"type"].toString(), u"object"_s);
            QCOMPARE(unportablePlaces(tool[u"inputSchema"].toObject(), tool[u"name"].toString()),
                     QStringList());
        }
    }

    void shortensToolNamesEverywhere()
    {
        McpClient client({}, {u"--demo"_s, u"--short-tool-names"_s});
        QVERIFY2(client.start(), client.log());
        const QJsonArray tools = listedTools(client);
        for (const auto &tool : tools) {
            const QString name = tool.toObject().value(u"name").toString();
            QVERIFY2(name.size() <= 40, qUtf8Printable(name));
            client.call(name, json("{'database': 'demo'}"));
        }
        const QJsonArray prompts = client.request(u"prompts/list"_s).value(u"result")[u"prompts"].toArray();
        for (const auto &entry : prompts) {
            const QJsonObject prompt = entry.toObject();
            const QJsonArray declared = prompt[u"arguments"].toArray();
            QJsonObject arguments;
            for (const auto &argument : declared)
                arguments.insert(argument.toObject().value(u"name").toString(), u"x"_s);
            QCOMPARE(errorText(client.request(u"prompts/get"_s,
                                              {{u"name"_s, prompt[u"name"]}, {u"arguments"_s, arguments}})),
                     QString());
        }
        client.request(u"resources/list"_s);
        client.request(u"resources/templates/list"_s);
        client.read(u"shardingsphere://capabilities"_s);
        client.call(u"no_such_tool"_s);
        const ToolReply hint = client.call(u"execute_query"_s, queryArguments(u"DELETE FROM payments"_s));
        QCOMPARE(hint[u"recovery"][u"next_actions"][0][u"tool_name"].toString(), u"execute_update"_s);
        const qsizetype leftOver = client.transcript().indexOf("database_gateway_");
        QVERIFY2(leftOver < 0, client.transcript().mid(leftOver - 100, 200));

        // The user's own text is not ours to shorten.
        const QString name = u"database_gateway_execute_query"_s;
        const ToolReply rows =
            client.call(u"execute_query"_s, queryArguments(u"SELECT '%1' AS %1"_s.arg(name)));
        QCOMPARE(rows[u"rows"][0][0].toString(), name);
        QCOMPARE(rows[u"columns"][0][u"columnName"].toString(), name);
        VERIFY_CONTAINS(rows[u"normalized_sql"].toString(), name);
    }

    void fitsTheModelsContext_data()
    {
        QTest::addColumn<QStringList>("flags");
        QTest::addColumn<int>("budget");
        QTest::newRow("all features") << QStringList{u"--demo"_s} << 20'000;
        QTest::newRow("none") << QStringList{u"--demo"_s, u"--features"_s, u"none"_s} << 5'000;
    }

    void fitsTheModelsContext()
    {
        QFETCH(QStringList, flags);
        QFETCH(int, budget);
        McpClient client({}, flags);
        QVERIFY2(client.start(), client.log());
        qsizetype total = 0;
        QString account;
        const QJsonArray tools = listedTools(client);
        for (const auto &entry : tools) {
            QJsonObject shown;
            for (const QString &field : {u"name"_s, u"description"_s, u"inputSchema"_s})
                shown.insert(field, entry.toObject().value(field));
            const qsizetype size = Json::toBytes(shown).size();
            total += size;
            account +=
                u"%1 %2, "_s.arg(shown.value(u"name").toString().section(u'_', 2), QString::number(size));
        }
        QVERIFY2(total > 0 && total <= budget, qUtf8Printable(u"%1 bytes: %2"_s.arg(total).arg(account)));
    }
};

QTEST_GUILESS_MAIN(SurfaceTest)
#include "tst_surface.moc"
