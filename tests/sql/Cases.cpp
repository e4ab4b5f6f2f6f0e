#include "tests/sql/Cases.h"

#include "tests/support/Lab.h"

#include <QFile>
#include <QTest>

namespace Countersign {

QList<SqlCase> readCases(const QString &name)
{
    static const QMap<QString, Dialect> dialects{
        {u"mysql"_s, Dialect::MySql}, {u"postgresql"_s, Dialect::PostgreSql}, {u"sqlite"_s, Dialect::Sqlite}};
    QFile file(Lab::sourcePath(u"tests/sql/cases/%1.txt"_s.arg(name)));
    if (!file.open(QIODevice::ReadOnly))
        qFatal("Cannot read %s", qUtf8Printable(file.fileName()));

    QList<SqlCase> cases;
    QStringList applying;
    QString expected;
    for (int number = 1; !file.atEnd(); ++number) {
        QString line = QString::fromUtf8(file.readLine()).trimmed();
        if (line.startsWith(u"== ")) {
            const QString listed = line.section(u':', 0, 0).sliced(3);
            applying = listed == u"all" ? dialects.keys() : listed.split(u' ');
            expected = line.section(u':', 1).trimmed();
        } else if (!line.isEmpty() && !line.startsWith(u"//")) {
            line.replace(u"<LF>"_s, u"\n"_s).replace(u"<CR>"_s, u"\r"_s).replace(u"<TAB>"_s, u"\t"_s);
            for (const QString &dialect : std::as_const(applying))
                cases.append(
                    {u"line %1, %2"_s.arg(number).arg(dialect), dialects.value(dialect), expected, line});
        }
    }
    return cases;
}

void addCaseRows(const QString &name)
{
    QTest::addColumn<Dialect>("dialect");
    QTest::addColumn<QString>("expected");
    QTest::addColumn<QString>("sql");
    const QList<SqlCase> cases = readCases(name);
    for (const SqlCase &row : cases)
        QTest::newRow(qPrintable(row.name)) << row.dialect << row.expected << row.sql;
}

} // namespace Countersign
