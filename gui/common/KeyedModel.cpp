#include "gui/common/KeyedModel.h"

namespace Countersign {

KeyedModel::KeyedModel(QStringList headings, QObject *parent)
    : QAbstractTableModel(parent)
    , m_headings(std::move(headings))
{
}

int KeyedModel::rowCount(const QModelIndex &parent) const
{
    return parent.isValid() ? 0 : int(m_keys.size());
}

int KeyedModel::columnCount(const QModelIndex &parent) const
{
    return parent.isValid() ? 0 : int(m_headings.size());
}

QVariant KeyedModel::headerData(int section, Qt::Orientation orientation, int role) const
{
    return orientation == Qt::Horizontal && role == Qt::DisplayRole ? m_headings.value(section) : QVariant();
}

QModelIndex KeyedModel::indexOf(const QString &key) const
{
    return index(int(m_keys.indexOf(key)), 0);
}

void KeyedModel::setKeys(const QStringList &keys)
{
    keepRowsInOrderWith(keys);
    for (int first = 0; first < keys.size(); ++first) {
        int end = first;
        while (end < keys.size() && (first == m_keys.size() || keys.at(end) != m_keys.at(first)))
            ++end;
        if (end == first)
            continue;
        beginInsertRows({}, first, end - 1);
        m_keys = keys.first(end) + m_keys.sliced(first);
        endInsertRows();
        first = end;
    }
    if (!m_keys.isEmpty())
        Q_EMIT dataChanged(index(0, 0), index(rowCount() - 1, columnCount() - 1));
}

// A row that has changed places is removed too, and comes back as a new one.
void KeyedModel::keepRowsInOrderWith(const QStringList &keys)
{
    QHash<QString, qsizetype> places;
    for (qsizetype place = 0; place < keys.size(); ++place)
        places.insert(keys.at(place), place);
    qsizetype lastPlace = -1;
    for (int first = 0; first < m_keys.size(); ++first) {
        int end = first;
        while (end < m_keys.size() && places.value(m_keys.at(end), -1) <= lastPlace)
            ++end;
        if (end > first) {
            beginRemoveRows({}, first, end - 1);
            m_keys.remove(first, end - first);
            endRemoveRows();
        }
        lastPlace = places.value(m_keys.value(first));
    }
}

} // namespace Countersign
