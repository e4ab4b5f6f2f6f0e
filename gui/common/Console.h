#pragma once

#include "gui/common/EmbeddedServer.h"
#include "server/config/Configuration.h"
#include "server/journal/ApprovalQueue.h"
#include "server/protocol/SessionInfo.h"

#include <QSettings>
#include <QTimer>

namespace Countersign {

class Databases;
class Features;
class Registry;
class SqlService;
class Workflows;

// The gateway's own parts: the same that serve MCP clients. All are thread-safe and blocking.
struct ConsoleServices
{
    Databases &databases;
    const Features &features;
    Journal &journal;
    Registry &registry;
    SqlService &sql;
    Workflows &workflows;
    std::function<void(const Configuration &)> reconfigure;
};

// What the views share. It outlives them and the work of their jobs.
class Console : public QObject
{
    Q_OBJECT

public:
    // `configurationPath` need not exist.
    Console(ConsoleServices services, Configuration configuration, QString configurationPath,
            QString stateDirectory);
    ~Console() override;

    // For any thread. Call the services from a Job.
    [[nodiscard]] Databases &databases() const { return m_services.databases; }
    [[nodiscard]] const Features &features() const { return m_services.features; }
    [[nodiscard]] Journal &journal() const { return m_services.journal; }
    [[nodiscard]] Registry &registry() const { return m_services.registry; }
    [[nodiscard]] SqlService &sql() const { return m_services.sql; }
    [[nodiscard]] Workflows &workflows() const { return m_services.workflows; }
    [[nodiscard]] ApprovalQueue queue() const;
    // The operator, for a ServiceContext and for a SqlCall.
    [[nodiscard]] static SessionInfo session();
    [[nodiscard]] static Requester requester();
    [[nodiscard]] QString configurationPath() const { return m_configurationPath; }
    [[nodiscard]] QString stateDirectory() const { return m_stateDirectory; }

    // The rest is for the GUI thread.

    // What is being served: the file's contents, and the demo database once it is open.
    [[nodiscard]] const Configuration &configuration() const { return m_configuration; }
    // Serves the databases and secrets that the file holds now. The demo stays open.
    void setConfiguration(Configuration configuration);
    void addDemo(const DatabaseConfig &demo);
    // False as well when a database of the file has taken the demo's name.
    [[nodiscard]] bool hasDemo() const { return m_demo && m_configuration.databases.contains(*m_demo); }

    [[nodiscard]] EmbeddedServer &server() { return m_server; }
    // Layout and preferences, kept in the state folder.
    [[nodiscard]] QSettings &settings() { return m_settings; }

    // Switches to the view of that id, and passes `subject` to its reveal().
    void showView(const QString &id, const QString &subject = {});
    // A few words in the status bar, for a few seconds.
    void showStatus(const QString &message);
    // A desktop notification, which leads to that view when it is clicked.
    void notify(const QString &title, const QString &message, const QString &viewId);

Q_SIGNALS:
    void configurationChanged();
    // Some process has written to the journal; bursts come as one. Also emitted every few seconds,
    // since a process that is killed, or a request that expires, tells nobody.
    void journalChanged();

    // For the main window.
    void viewRequested(const QString &id, const QString &subject);
    void statusRequested(const QString &message);
    void notificationRequested(const QString &title, const QString &message, const QString &viewId);

private:
    const ConsoleServices m_services;
    const QString m_configurationPath;
    const QString m_stateDirectory;
    Configuration m_configuration;
    std::optional<DatabaseConfig> m_demo;
    QSettings m_settings;
    EmbeddedServer m_server;
    QTimer m_journalTimer;
};

} // namespace Countersign
