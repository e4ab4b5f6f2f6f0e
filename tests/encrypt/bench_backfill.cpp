#include "tests/encrypt/EncryptRig.h"
#include "tests/support/Check.h"

#include <QElapsedTimer>

using namespace Countersign;

// Times the whole apply of a backfill, DDL and every pass included, on each Proxy of the lab.
// COUNTERSIGN_BENCH_ROWS sets the number of rows, and COUNTERSIGN_TARGETS narrows the Proxies.
class BackfillBenchmark : public QObject
{
    Q_OBJECT

private slots:
    void encrypt_data() { Lab::addTargetRows(Lab::Proxy); }
    void encrypt();
};

void BackfillBenchmark::encrypt()
{
    QFETCH(QString, target);
    const int wantedRows = qEnvironmentVariableIntValue("COUNTERSIGN_BENCH_ROWS");
    const int rows = wantedRows > 0 ? wantedRows : 100'000;
    const auto created = EncryptRig::create(target, u"client"_s);
    VERIFY_OK(created);
    EncryptRig &rig = **created;
    VERIFY_OK(rig.createTable(u"bench"_s, u"VARCHAR(32)"_s));
    VERIFY_OK(rig.fill(u"bench"_s, rows));
    const PlanRun run = rig.prepare(encryptRequest(u"bench"_s, u"key"_s, withBackfill()));
    VERIFY_RUN(run);

    QElapsedTimer timer;
    timer.start();
    const ToolReply applied = rig.driver().apply(run.planId);
    const double seconds = timer.elapsed() / 1000.0;
    QVERIFY2(applied.status() == u"completed", applied.text);
    QCOMPARE(rig.storage().value(u"SELECT COUNT(c_cipher) FROM bench"_s), QString::number(rows));
    QCOMPARE(rig.proxy().value(u"SELECT id FROM bench WHERE c = 'value-%1'"_s.arg(rows)),
             QString::number(rows));

    const qint64 peak = rig.client().peakKilobytes();
    qInfo("%d rows in %.1f s: %.0f rows a second, peak memory %s", rows, seconds, rows / seconds,
          qUtf8Printable(peak > 0 ? u"%1 MB"_s.arg(peak / 1024) : u"unknown"_s));
}

QTEST_GUILESS_MAIN(BackfillBenchmark)

#include "bench_backfill.moc"
