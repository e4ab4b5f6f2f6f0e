#include "server/config/ConfigurationLoader.h"

#include "server/base/Literals.h"
#include "server/config/JdbcUrl.h"
#include "server/config/TransportSettings.h"

#include <QFile>
#include <QFileInfo>

namespace Countersign {

namespace {

constexpr qint64 maxFileBytes = qint64(4) * 1024 * 1024;

QStringList connectionKeys()
{
    return {u"jdbcUrl"_s, u"username"_s, u"password"_s, u"databaseType"_s, u"driverClassName"_s};
}

void readDatabaseType(const YamlSection &section, JdbcUrl &url)
{
    static const QMap<QString, Dialect> dialects{
        {u"MySQL"_s, Dialect::MySql},           {u"MariaDB"_s, Dialect::MySql},
        {u"PostgreSQL"_s, Dialect::PostgreSql}, {u"openGauss"_s, Dialect::PostgreSql},
        {u"SQLite"_s, Dialect::Sqlite},
    };
    const std::optional<QString> type = section.choice(u"databaseType"_s, dialects.keys());
    if (!type)
        return;
    if (url.endpoint.dialectKnown && url.endpoint.dialect != dialects.value(*type)) {
        section.fail(u"databaseType"_s, u"it says %1, but jdbcUrl is for %2"_tr.arg(*type, url.databaseType),
                     u"Correct one of them; databaseType may be left out."_tr);
    }
    url.databaseType = *type;
    url.endpoint.dialect = dialects.value(*type);
    url.endpoint.dialectKnown = true;
}

void takeCredential(const YamlSection &section, const QString &key, const std::optional<QString> &value,
                    QString &target)
{
    if (!value || value->isEmpty())
        return;
    if (!target.isEmpty() && target != *value)
        section.fail(key, u"jdbcUrl gives a different one"_tr, u"Remove it from the URL."_tr);
    target = *value;
}

JdbcUrl readConnection(const YamlSection &section)
{
    const std::optional<QString> written = section.text(u"jdbcUrl"_s);
    if (!written) {
        section.fail(u"jdbcUrl"_s, u"the key is missing"_tr,
                     u"Add one, such as jdbc:mysql://127.0.0.1:3307/orders."_tr);
        return {};
    }
    const Result<JdbcUrl> parsed = parseJdbcUrl(*written, section.file().directory());
    if (!parsed) {
        section.fail(u"jdbcUrl"_s, parsed.error().message, parsed.error().remedy);
        return {};
    }
    JdbcUrl url = *parsed;
    readDatabaseType(section, url);
    takeCredential(section, u"username"_s, section.text(u"username"_s), url.endpoint.user);
    takeCredential(section, u"password"_s, section.secret(u"password"_s), url.endpoint.password);
    return url;
}

DatabaseConfig readDatabase(const QString &name, const YamlSection &section)
{
    constexpr int maxPoolSize = 256;
    section.allowOnly(connectionKeys() + QStringList{u"approval"_s, u"environment"_s, u"maxConnections"_s});
    const JdbcUrl url = readConnection(section);

    DatabaseConfig database;
    database.name = name;
    database.endpoint = url.endpoint;
    database.databaseType = url.databaseType;
    if (database.endpoint.database.isEmpty())
        database.endpoint.database = name;
    const std::optional<QString> approval =
        section.choice(u"approval"_s, {u"operator"_s, u"client"_s, u"read-only"_s});
    database.approvalStated = approval.has_value();
    database.approval = approvalModeFromName(approval.value_or(QString())).value_or(database.approval);
    database.environment = section.text(u"environment"_s).value_or(QString());
    // An open transaction keeps one connection, and planning beside it needs another.
    section.readInteger(u"maxConnections"_s, 2, maxPoolSize, database.maxConnections);
    return database;
}

QList<DatabaseConfig> readDatabases(const YamlSection &root)
{
    const YamlSection runtime = root.section(u"runtime"_s);
    runtime.allowOnly({u"databases"_s, u"databaseDefaults"_s});
    const bool earlySpelling = runtime.has(u"databases"_s);
    if (earlySpelling && root.has(u"runtimeDatabases"_s)) {
        runtime.fail(u"databases"_s, u"runtimeDatabases lists databases too"_tr,
                     u"Move them all under runtimeDatabases."_tr);
    }
    const YamlSection defaults = runtime.section(u"databaseDefaults"_s);
    const YamlSection entries =
        earlySpelling ? runtime.section(u"databases"_s) : root.section(u"runtimeDatabases"_s);
    QList<DatabaseConfig> databases;
    const QStringList names = entries.keys();
    for (const QString &name : names) {
        YamlSection section = entries.section(name);
        section.inherit(defaults);
        databases.append(readDatabase(name, section));
    }
    return databases;
}

QMap<QString, QString> readSecrets(const YamlSection &section)
{
    QMap<QString, QString> secrets;
    const QStringList names = section.keys();
    for (const QString &name : names) {
        const QString value = section.secret(name).value_or(QString());
        if (value.isEmpty())
            section.fail(name, u"the secret is empty"_tr, u"Give it a value, or remove it."_tr);
        secrets.insert(name, value);
    }
    return secrets;
}

std::optional<Endpoint> readJournal(const YamlSection &root)
{
    if (!root.hasSection(u"journal"_s))
        return std::nullopt;
    const YamlSection section = root.section(u"journal"_s);
    section.allowOnly(connectionKeys());
    Endpoint endpoint = readConnection(section).endpoint;
    const bool supported = endpoint.driver == Driver::PostgreSql || endpoint.driver == Driver::Sqlite;
    if (!supported || endpoint.database.isEmpty()) {
        section.fail(u"jdbcUrl"_s, u"the journal needs a PostgreSQL database or a SQLite file"_tr,
                     u"Write jdbc:postgresql://HOST/DATABASE, or remove the journal section."_tr);
    }
    return endpoint;
}

// An agent that could read or write the journal would see other callers' requests, or approve its own.
void checkJournalIsApart(const YamlSection &root, const Endpoint &journal,
                         const QList<DatabaseConfig> &databases)
{
    for (const DatabaseConfig &database : databases) {
        const Endpoint &served = database.endpoint;
        const bool isSameHost = served.host.compare(journal.host, Qt::CaseInsensitive) == 0
                                || (isLoopbackHost(served.host) && isLoopbackHost(journal.host));
        if (isSameHost && served.port == journal.port && served.database == journal.database) {
            root.section(u"journal"_s)
                .fail(u"jdbcUrl"_s, u"agents reach this database as \"%1\""_tr.arg(database.name),
                      u"Give the journal a database of its own."_tr);
        }
    }
}

struct Duration
{
    QString key;
    int Configuration::*field;
    int minimum;
    int maximum;
};

Configuration readConfiguration(const YamlSection &root)
{
    static const QList<Duration> durations{
        {u"approvalWaitSeconds"_s, &Configuration::approvalWaitSeconds, 0, 3600},
        {u"approvalExpiryMinutes"_s, &Configuration::approvalExpiryMinutes, 1, 10080},
        {u"idleTransactionSeconds"_s, &Configuration::idleTransactionSeconds, 1, 86400},
        {u"backfillWaitSeconds"_s, &Configuration::backfillWaitSeconds, 0, 3600},
        {u"metadataCacheSeconds"_s, &Configuration::metadataCacheSeconds, 0, 3600},
    };
    QStringList known{u"runtimeDatabases"_s, u"transport"_s, u"secrets"_s, u"journal"_s, u"runtime"_s};
    for (const Duration &duration : durations)
        known.append(duration.key);
    root.allowOnly(known);

    Configuration configuration;
    readTransportSettings(root.section(u"transport"_s), configuration);
    configuration.databases = readDatabases(root);
    configuration.secrets = readSecrets(root.section(u"secrets"_s));
    configuration.journal = readJournal(root);
    if (configuration.journal)
        checkJournalIsApart(root, *configuration.journal, configuration.databases);
    for (const Duration &each : durations)
        root.readInteger(each.key, each.minimum, each.maximum, configuration.*each.field);
    return configuration;
}

Result<QByteArray> readConfigurationBytes(const QString &path)
{
    QFile file(path);
    if (!file.open(QIODevice::ReadOnly)) {
        return Error{ErrorCode::InvalidConfiguration,
                     u"%1: the configuration cannot be read (%2)."_tr.arg(path, file.errorString()),
                     u"Check the path, or start with --demo, which needs no configuration."_tr};
    }
    return file.read(maxFileBytes + 1);
}

} // namespace

Result<Configuration> loadConfiguration(const QString &path, const LoadOptions &options)
{
    ASSIGN_OR_RETURN(const QByteArray bytes, readConfigurationBytes(path));
    return parseConfiguration(bytes, path, options);
}

Result<std::optional<Endpoint>> loadJournalSetting(const QString &path, const LoadOptions &options)
{
    ASSIGN_OR_RETURN(const QByteArray bytes, readConfigurationBytes(path));
    YamlFile file(path, decodeConfigurationText(bytes), options);
    const std::optional<Endpoint> journal = readJournal(YamlSection::parse(file));
    if (const std::optional<Error> &error = file.error())
        return *error;
    return journal;
}

Result<Configuration> parseConfiguration(const QByteArray &bytes, const QString &path,
                                         const LoadOptions &options)
{
    if (bytes.size() > maxFileBytes) {
        return Error{ErrorCode::InvalidConfiguration, u"%1: the file is over 4 MiB."_tr.arg(path),
                     u"Check that this is the configuration file."_tr};
    }
    YamlFile file(path, decodeConfigurationText(bytes), options);
    Configuration configuration = readConfiguration(YamlSection::parse(file));
    if (const std::optional<Error> &error = file.error())
        return *error;
    configuration.filePath = QFileInfo(path).absoluteFilePath();
    return configuration;
}

} // namespace Countersign
