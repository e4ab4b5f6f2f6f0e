#pragma once

#include <QJsonArray>
#include <QJsonObject>
#include <QProcess>
#include <QTemporaryDir>

#include <functional>

namespace Countersign {

struct ToolReply
{
    bool isError = true;
    // The JSON of the first text item; for a JSON-RPC error, the error object.
    QJsonObject payload;
    QJsonObject result; // the whole result
    QByteArray text;    // the payload as it was sent, digit for digit

    QJsonValue operator[](QStringView field) const { return payload.value(field); }
    QString status() const;
    QString category() const; // of the recovery

    static ToolReply fromResponse(const QJsonObject &response);
};

struct CommandResult
{
    int exitCode = -1;
    QString output;
    QString errors;
};

// Drives the built countersign-mcp over STDIO, as an MCP client does, with a configuration and a
// state folder of its own. Calls block, and need no event loop.
//
//     McpClient client(u"runtimeDatabases: ..."_s);
//     QVERIFY2(client.start(), client.log());
//     const ToolReply reply = client.call(u"execute_query"_s, {{u"database"_s, ...}});
//     QVERIFY2(!reply.isError, reply.text);
//
// It fails the running test when a reply does not come, when stdout carries anything but
// JSON-RPC, and when a result breaks its tool's output schema.
class McpClient
{
    Q_DISABLE_COPY_MOVE(McpClient)

public:
    // Takes the text of the configuration file. With none, pass --demo.
    explicit McpClient(const QString &configuration = {}, QStringList arguments = {});
    ~McpClient();

    static QString program();

    // These apply to the next start().
    void setProgram(const QString &path);
    void setEnvironment(const QString &name, const QString &value);
    void setStateDirectory(const QString &path); // to share another client's journal
    void setProtocolVersion(const QString &version);
    // Declares form elicitation. The handler gets the request's params and returns the result.
    void setElicitationHandler(std::function<QJsonObject(const QJsonObject &)> handler);

    // Starts the server and initializes. It may be called again after stop() or kill().
    bool start();
    // Starts the server and sends nothing.
    bool launch();
    // Closes the server's input and waits. Gives the exit code, or -1 after a crash.
    int stop();
    // The same, with SIGTERM.
    int terminate();
    void kill();
    // For a server that ends by itself.
    int waitForExit();

    // A tool's name may lack its "database_gateway_" prefix.
    ToolReply call(const QString &tool, const QJsonObject &arguments = {});
    // The resource's payload; for a JSON-RPC error, {"error": {code, message, data}}.
    QJsonObject read(const QString &uri);
    // The reference is a prompt's name or a URI template.
    QStringList complete(const QString &reference, const QString &argument, const QString &prefix = {},
                         const QJsonObject &context = {});
    // The whole JSON-RPC response.
    QJsonObject request(const QString &method, const QJsonObject &params = {});

    // The same in two halves, to act while a call runs. The first half gives the request's id.
    int beginCall(const QString &tool, const QJsonObject &arguments = {});
    ToolReply finishCall(int id);
    int beginRequest(const QString &method, const QJsonObject &params = {});
    QJsonObject finishRequest(int id);
    bool hasReply(int id);
    void cancel(int id);

    void notify(const QString &method, const QJsonObject &params = {});
    // Waits for the next notification of that method, and gives its params.
    QJsonObject takeNotification(const QString &method);
    void sendBytes(const QByteArray &bytes);
    // Waits for the next error response that has no id.
    QJsonObject takeAnonymousError();

    // Runs a subcommand, such as {"approvals", "approve", id}, on this client's state folder. "check" gets
    // its configuration.
    CommandResult run(const QStringList &arguments) const;

    QString stateDirectory() const { return m_stateDirectory; }
    QString configurationPath() const;
    qint64 processId() const { return m_process.processId(); }
    // The most memory that it has held. Zero where the system is not Linux.
    qint64 peakKilobytes() const;
    QJsonObject initializeResult() const { return m_initializeResult; }
    // All that the server has written to stderr, and to stdout.
    QByteArray log() const;
    QByteArray transcript() const { return m_transcript; }

private:
    void send(QJsonObject message);
    QString logPath() const;
    void readMessages();
    QJsonObject takeMessage(const std::function<bool(const QJsonObject &)> &wanted,
                            const QString &description);
    void checkOutputSchema(const QString &tool, const ToolReply &reply);

    QString m_program = program();
    QTemporaryDir m_directory;
    QString m_stateDirectory;
    QStringList m_arguments;
    QProcessEnvironment m_environment;
    QString m_protocolVersion;
    std::function<QJsonObject(const QJsonObject &)> m_elicitationHandler;

    QProcess m_process;
    QByteArray m_transcript;
    QList<QJsonObject> m_inbox;
    QJsonObject m_initializeResult;
    QHash<QString, QJsonObject> m_outputSchemas;
    QHash<int, QString> m_calledTools;
    int m_lastId = 0;
};

} // namespace Countersign
