#include "tests/encrypt/EncryptRig.h"

#include <QTest>

namespace Countersign {

namespace {

QJsonObject overlaid(QJsonObject request, const QJsonObject &more)
{
    for (auto it = more.constBegin(); it != more.constEnd(); ++it)
        request.insert(it.key(), it.value());
    return request;
}

QString plannerTool()
{
    return u"plan_encrypt_rule"_s;
}

} // namespace

Result<std::unique_ptr<EncryptRig>> EncryptRig::create(const QString &target, const QString &approval)
{
    ASSIGN_OR_RETURN(auto database, Lab::ScratchDatabase::create(Lab::target(target)));
    std::unique_ptr<EncryptRig> rig(new EncryptRig(std::move(database), approval));
    if (!rig->client().start())
        return Error{ErrorCode::Internal, QString::fromUtf8(rig->client().log())};
    return rig;
}

EncryptRig::EncryptRig(std::unique_ptr<Lab::ScratchDatabase> database, const QString &approval)
    : m_database(std::move(database))
    , m_client(
          u"backfillWaitSeconds: ${TEST_WAIT}\nsecrets:\n  AES_KEY_VALUE: ${TEST_KEY_VALUE}\nruntimeDatabases:\n"_s
          + m_database->configurationEntry(approval, u"db"_s))
{
    m_client.setEnvironment(u"TEST_KEY_VALUE"_s, configuredKey());
    setWaitSeconds(usualWaitSeconds);
}

void EncryptRig::setWaitSeconds(int seconds)
{
    m_client.setEnvironment(u"TEST_WAIT"_s, QString::number(seconds));
}

PlanRun EncryptRig::prepare(const QJsonObject &request)
{
    return driver().prepare(plannerTool(), request);
}

PlanRun EncryptRig::run(const QJsonObject &request)
{
    return driver().run(plannerTool(), request);
}

Result<> EncryptRig::createTable(const QString &table, const QString &type, const ColumnValues &values)
{
    RETURN_IF_ERROR(proxy().run(u"CREATE TABLE %1 (id INT PRIMARY KEY, c %2)"_s.arg(table, type)));
    RETURN_IF_ERROR(runOnceReady(u"SELECT c FROM "_s + table));
    for (const auto [id, value] : values.asKeyValueRange()) {
        RETURN_IF_ERROR(storage().run(
            u"INSERT INTO %1 (id, c) VALUES (%2, %3)"_s.arg(table, QString::number(id), literal(value))));
    }
    return {};
}

Result<> EncryptRig::runOnceReady(const QString &sql)
{
    Result<> result;
    const auto succeeds = [&] { return (result = proxy().run(sql)).ok(); };
    return QTest::qWaitFor(succeeds, 60'000) ? Result<>() : result;
}

Result<> EncryptRig::fill(const QString &table, int rows)
{
    const QString numbers = target().isMySql() ? u"seq_1_to_%1"_s : u"generate_series(1, %1) AS seq"_s;
    return storage().run(
        u"INSERT INTO %1 (id, c) SELECT seq, CONCAT('value-', seq) FROM %2"_s.arg(table, numbers.arg(rows)));
}

QString EncryptRig::literal(const QString &value) const
{
    if (value.isNull())
        return u"NULL"_s;
    QString text = value;
    if (target().isMySql())
        text.replace(u'\\', u"\\\\"_s);
    return u'\'' + text.replace(u'\'', u"''"_s) + u'\'';
}

QStringList EncryptRig::storedColumns(const QString &table)
{
    return storage().query(u"SELECT * FROM %1 WHERE 1 = 0"_s.arg(table)).valueOr({}).columns;
}

EncryptRig *EncryptRigs::current()
{
    QFETCH(QString, target);
    std::unique_ptr<EncryptRig> &rig = m_rigs[target];
    if (rig)
        return rig.get();
    auto created = EncryptRig::create(target);
    if (created)
        rig = std::move(*created);
    else
        QTest::qFail(qUtf8Printable(created.error().text()), __FILE__, __LINE__);
    return rig.get();
}

QJsonObject encryptRequest(const QString &table, const QString &key, const QJsonObject &more)
{
    const QJsonObject needs{{u"requires_decrypt"_s, true},
                            {u"requires_equality_filter"_s, true},
                            {u"requires_like_query"_s, false}};
    return overlaid(
        newKeyRequest(table, key,
                      {{u"operation_type"_s, u"create"_s}, {u"structured_intent_evidence"_s, needs}}),
        more);
}

QJsonObject newKeyRequest(const QString &table, const QString &key, const QJsonObject &more)
{
    return overlaid(overlaid({{u"table"_s, table}, {u"column"_s, u"c"_s}}, keyArgument(key)), more);
}

QJsonObject dropRequest(const QString &table, const QJsonObject &more)
{
    return overlaid({{u"table"_s, table}, {u"column"_s, u"c"_s}, {u"operation_type"_s, u"drop"_s}}, more);
}

QJsonObject withBackfill(QJsonObject more)
{
    more.insert(u"backfill", true);
    return more;
}

QJsonObject keyArgument(const QString &key)
{
    return {{u"primary_algorithm_properties"_s, QJsonObject{{u"aes-key-value"_s, key}}}};
}

QStringList linesOf(const ColumnValues &values)
{
    QStringList lines;
    for (const auto [id, value] : values.asKeyValueRange())
        lines.append(QString::number(id) + (value.isNull() ? u" NULL"_s : u" <%1>"_s.arg(value)));
    return lines;
}

QStringList linesOf(Lab::Connection &connection, const QString &query)
{
    const Result<Lab::Rows> rows = connection.query(query);
    if (!rows)
        return {rows.error().message};
    ColumnValues values;
    for (const QStringList &row : rows->cells)
        values.insert(row.at(0).toInt(), row.at(1));
    return linesOf(values);
}

} // namespace Countersign
