#pragma once

#include "tests/support/McpClient.h"
#include "tests/support/window/TestConsole.h"

namespace Countersign {

// The arguments of an execute_update that is to run on the demo.
inline QJsonObject demoWrite(const QString &sql)
{
    return {{u"database"_s, u"demo"_s}, {u"sql"_s, sql}, {u"execution_mode"_s, u"execute"_s}};
}

// A countersign-mcp process on the console's state folder, and so on its demo and its journal.
class DemoAgent : public McpClient
{
public:
    explicit DemoAgent(const TestConsole &console, const QStringList &arguments = {})
        : McpClient({}, QStringList{u"--demo"_s} + arguments)
    {
        setStateDirectory(console.stateDirectory());
    }

    int beginWrite(const QString &sql) { return beginCall(u"execute_update"_s, demoWrite(sql)); }

    // Repeats the call as a client does, should its wait have ended before the decision.
    ToolReply finishWrite(int call, const QString &sql)
    {
        const ToolReply reply = finishCall(call);
        return reply.status() == u"awaiting-approval" ? finishCall(beginWrite(sql)) : reply;
    }

    int count(const QString &rows)
    {
        const QJsonObject query{{u"database"_s, u"demo"_s}, {u"sql"_s, u"SELECT count(*) FROM "_s + rows}};
        return call(u"execute_query"_s, query)[u"rows"][0][0].toInt(-1);
    }
};

} // namespace Countersign
