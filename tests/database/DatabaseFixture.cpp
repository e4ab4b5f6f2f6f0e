#include "tests/database/DatabaseFixture.h"

#include "server/config/JdbcUrl.h"

namespace Countersign {

Result<std::shared_ptr<DatabaseFixture>> DatabaseFixture::create(const Lab::Target &target,
                                                                 const QStringList &statements)
{
    auto fixture = std::make_shared<DatabaseFixture>();
    ASSIGN_OR_RETURN(fixture->m_scratch, Lab::ScratchDatabase::create(target, 1));
    RETURN_IF_ERROR(fixture->storage().run(statements));
    if (target.isProxy() && !statements.isEmpty()) {
        const QString load = target.isMySql() ? u"LOAD SINGLE TABLE ds0.*"_s : u"LOAD SINGLE TABLE ds0.*.*"_s;
        RETURN_IF_ERROR(fixture->m_scratch->connection().run({load, u"REFRESH TABLE METADATA"_s}));
    }
    fixture->m_database = std::make_unique<Database>(fixture->config());
    return fixture;
}

DatabaseConfig DatabaseFixture::config(const QString &urlSuffix) const
{
    const Result<JdbcUrl> url = parseJdbcUrl(m_scratch->jdbcUrl() + urlSuffix);
    if (!url)
        qFatal("%s", qUtf8Printable(url.error().text()));
    DatabaseConfig config{m_scratch->name(), url->endpoint, url->databaseType};
    config.endpoint.user = target().user;
    config.endpoint.password = target().password;
    config.endpoint.connectTimeout = 60s;
    return config;
}

int DatabaseFixture::running(const QString &marker)
{
    const QString sql = target().isMySql()
                            ? u"SELECT COUNT(*) FROM information_schema.processlist WHERE db = DATABASE() "
                              "AND id <> CONNECTION_ID() AND info LIKE '%"_s
                            : u"SELECT count(*) FROM pg_stat_activity WHERE datname = current_database() "
                              "AND pid <> pg_backend_pid() AND state = 'active' AND query LIKE '%"_s;
    bool ok = false;
    const int count = storage().value(sql + marker + u"%'"_s).toInt(&ok);
    return ok ? count : -1;
}

QStringList DatabaseFixture::otherConnections()
{
    return storage().column(
        target().isMySql()
            ? u"SELECT id FROM information_schema.processlist WHERE db = DATABASE() AND id <> CONNECTION_ID()"_s
            : u"SELECT pid FROM pg_stat_activity WHERE datname = current_database() AND pid <> "
              u"pg_backend_pid() "
              "AND backend_type = 'client backend'"_s);
}

bool DatabaseFixture::endConnections()
{
    const QStringList ids = otherConnections();
    for (const QString &id : ids)
        storage().value((target().isMySql() ? u"KILL %1"_s : u"SELECT pg_terminate_backend(%1)"_s).arg(id));
    return !ids.isEmpty() && QTest::qWaitFor([this] { return otherConnections().isEmpty(); }, 60'000);
}

QString jsonOf(const Result<JsonRows> &rows)
{
    return rows ? QString::fromUtf8(rows->arrays) : u"error: "_s + rows.error().message;
}

QString scalarOf(const Result<Rows> &rows)
{
    if (!rows)
        return u"error: "_s + rows.error().message;
    return rows->scalar().isNull() ? u"NULL"_s : rows->scalar().text();
}

} // namespace Countersign
