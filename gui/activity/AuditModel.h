#pragma once

#include "gui/common/Job.h"
#include "gui/common/Theme.h"
#include "server/journal/AuditTrail.h"

#include <QAbstractTableModel>

namespace Countersign {

// The audit trail, the latest entry first. Older entries load a page at a time, as the view scrolls to them.
class AuditModel : public QAbstractTableModel
{
    Q_OBJECT

public:
    enum Column { Serial, Time, Event, Actor, Database, Statement, Detail, ColumnCount };

    explicit AuditModel(Journal &journal, QObject *parent = nullptr);

    // Starts again, with the entries that hold `text`.
    void search(const QString &text);
    // Adds what has been written since.
    void catchUp();

    [[nodiscard]] QString searchText() const { return m_text; }
    [[nodiscard]] bool isLoading() const { return m_loadOlder.isRunning(); }
    [[nodiscard]] bool isComplete() const { return !m_hasOlder; }
    [[nodiscard]] AuditEntry entry(int row) const { return m_rows.value(row).entry; }

    [[nodiscard]] static QString eventText(const AuditEntry &entry);
    [[nodiscard]] static Tone eventTone(const AuditEntry &entry);

    int rowCount(const QModelIndex &parent = {}) const override;
    int columnCount(const QModelIndex &parent = {}) const override;
    QVariant data(const QModelIndex &index, int role = Qt::DisplayRole) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role = Qt::DisplayRole) const override;
    bool canFetchMore(const QModelIndex &parent) const override;
    void fetchMore(const QModelIndex &parent) override;

Q_SIGNALS:
    void loaded();
    void failed(const Countersign::Error &error);

private:
    // The cells are made off the GUI thread, since a statement may be megabytes long.
    struct Row
    {
        AuditEntry entry;
        QStringList cells;
    };

    static Result<QList<Row>> readRows(Journal &journal, const AuditQuery &query);
    void loadOlder();
    void insert(int place, const QList<Row> &rows);

    Journal &m_journal;
    QString m_text;
    QList<Row> m_rows;
    bool m_hasOlder = false;
    bool m_isBehind = false; // catching up had to wait
    Job m_loadOlder;
    Job m_loadNewer;
};

} // namespace Countersign
