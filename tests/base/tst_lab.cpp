#include "tests/support/Check.h"
#include "tests/support/ScratchDatabase.h"

using namespace Countersign;

// Tells a broken lab from a broken product.
class LabTest : public QObject
{
    Q_OBJECT

private slots:
    void scratchDatabasesKeepRows_data()
    {
        Lab::addTargetRows(Lab::Server | Lab::Sqlite | Lab::Proxy | Lab::Cluster);
    }

    void scratchDatabasesKeepRows()
    {
        QFETCH(QString, target);
        const auto created = Lab::ScratchDatabase::create(Lab::target(target));
        VERIFY_OK(created);
        Lab::ScratchDatabase &scratch = **created;

        VERIFY_OK(scratch.connection().run(u"CREATE TABLE notes (id INT PRIMARY KEY, body VARCHAR(9))"_s));
        QTRY_COMPARE_WITH_TIMEOUT(scratch.connection().value(u"SELECT count(*) FROM notes"_s), u"0"_s,
                                  60'000);
        VERIFY_OK(scratch.connection().run(u"INSERT INTO notes VALUES (1, '中'), (2, NULL), (3, '')"_s));

        Lab::Connection &stored = scratch.target().isProxy() ? scratch.storage(0) : scratch.connection();
        QCOMPARE(stored.column(u"SELECT body FROM notes ORDER BY id"_s),
                 QStringList({u"中"_s, u"NULL"_s, u""_s}));
    }
};

QTEST_GUILESS_MAIN(LabTest)
#include "tst_lab.moc"
