using System.IO.Compression;

namespace Xri.Engine.Tables.Workbooks;

/// <summary>
/// Copies an .xlsx with text in some cells of one sheet. The text goes into the cells themselves, so that others which
/// shared the old string keep it. The changes wait in a scratch file until <see cref="Save"/>.
/// </summary>
internal sealed class SheetEditor(XlsxWorkbook workbook, Sheet sheet, TableRequest request) : IDisposable
{
    // The text of each shared formula whose first cell was replaced.
    private readonly Dictionary<int, string> _unsharedFormulas = [];
    private BinaryWriter? _changes;
    private long _count;
    private bool _hasRemovedFormula;

    private XlsxPackage Package => workbook.Package;

    /// <summary>Rows must ascend. The cell must have been read, and must not be the result of a real formula.</summary>
    /// <exception cref="XriException">A cell cannot hold so much. The editor can still be used.</exception>
    public void Set(long row, int column, string text)
    {
        if (text.Length > TableLimits.CellLength)
        {
            var most = DisplayText.Number(TableLimits.CellLength);
            throw new XriException(XriErrorCode.WorkbookTooLarge, $"A cell holds at most {most} characters.");
        }

        Files.Guard(Path.GetTempPath(), () =>
        {
            _changes ??= new BinaryWriter(Files.CreateScratch(), TextEncodings.Utf8);
            _changes.Write(row);
            _changes.Write(column);
            _changes.Write(CellText.Escape(text));
        });
        _count++;
    }

    /// <summary>Writes the whole workbook, once, while it is still open. The stream stays open.</summary>
    /// <exception cref="XriException">The workbook is damaged, or cannot be written.</exception>
    public void Save(Stream destination)
    {
        Workbook.Guard(request, () =>
        {
            using var copy = new ZipArchive(destination, ZipArchiveMode.Create, leaveOpen: true);
            CopyPackage(copy);
            return copy;
        });
        if (Package.IsSigned)
        {
            request.Warn($"{request.File} has a digital signature, which the change makes invalid. Sign it again.");
        }
    }

    public void Dispose() => _changes?.Dispose();

    private static Stream Create(ZipArchive copy, ZipArchiveEntry original)
    {
        var entry = copy.CreateEntry(original.FullName);
        entry.LastWriteTime = original.LastWriteTime;
        return entry.Open();
    }

    private static void OmitChain(XmlPart part)
    {
        while (part.NextElement())
        {
            var kind = part.Attribute("ContentType") ?? part.Attribute("Type") ?? "";
            if (part.Name != "Default" && kind.Contains("calcChain", StringComparison.Ordinal))
            {
                part.Omit();
            }
        }
    }

    /// <summary>Has Excel work out again the formulas that use a changed cell, whose stored results are old.</summary>
    private static void AskForCalculation(XmlPart settings)
    {
        const string Flag = "fullCalcOnLoad";
        while (settings.NextElement())
        {
            if (settings.Name == "calcPr")
            {
                var writer = settings.Replace(Flag);
                writer.WriteAttributeString(Flag, "1");
                writer.WriteEndElement();
            }
        }
    }

    private void CopyPackage(ZipArchive copy)
    {
        // The sheet is done first, since earlier parts depend on whether it loses a formula.
        var sheetPart = workbook.PartOf(sheet)!;
        using var editedSheet = Files.CreateScratch();
        Edit(sheetPart, editedSheet, EditSheet);
        editedSheet.Position = 0;

        // Excel lists its formulas in the chain. It builds one that is missing, but takes a wrong one for damage.
        var chain = Package.Find("calcChain");
        var dropsChain = chain is not null && _hasRemovedFormula;
        foreach (var entry in Package.Entries.Where(entry => !dropsChain || entry != chain))
        {
            using var content = Create(copy, entry);
            if (entry == sheetPart)
            {
                editedSheet.CopyTo(content);
            }
            else if (dropsChain && Package.IsIndex(entry))
            {
                Edit(entry, content, OmitChain);
            }
            else if (chain is not null && entry == Package.Main && !workbook.NeedsCalculation)
            {
                Edit(entry, content, AskForCalculation);
            }
            else
            {
                Package.CopyTo(entry, content);
            }
        }
    }

    private void Edit(ZipArchiveEntry entry, Stream destination, Action<XmlPart> edit)
    {
        using var part = Package.OpenStreamed(entry, copy: destination);
        try
        {
            edit(part);
        }
        catch (ArgumentException e)
        {
            // The reader takes a few things that XML forbids, such as half a surrogate pair, and the writer does not.
            throw new InvalidDataException(e.Message, e);
        }
    }

    private void EditSheet(XmlPart part)
    {
        var cursor = new CellCursor(part);
        using var rows = ReadChanges().GetEnumerator();
        var hasRow = rows.MoveNext();
        while (cursor.NextCell())
        {
            while (hasRow && rows.Current.Row < cursor.Address.Row)
            {
                hasRow = rows.MoveNext();
            }

            var isChangedRow = hasRow && rows.Current.Row == cursor.Address.Row;
            if (isChangedRow && rows.Current.Texts.TryGetValue(cursor.Address.Column, out var text))
            {
                ReplaceCell(part, text);
            }
            else if (_unsharedFormulas.Count > 0)
            {
                UnshareFormula(part);
            }
        }
    }

    private IEnumerable<(long Row, Dictionary<int, string> Texts)> ReadChanges()
    {
        if (_changes is null)
        {
            yield break;
        }

        _changes.BaseStream.Position = 0;
        using var changes = new BinaryReader(_changes.BaseStream, TextEncodings.Utf8, leaveOpen: true);
        var texts = new Dictionary<int, string>();
        var current = 0L;
        for (var i = 0L; i < _count; i++)
        {
            var row = changes.ReadInt64();
            if (row != current)
            {
                yield return (current, texts);
                texts.Clear();
                current = row;
            }

            texts[changes.ReadInt32()] = changes.ReadString();
        }

        yield return (current, texts);
    }

    private void ReplaceCell(XmlPart part, string text)
    {
        var depth = part.Depth;
        var writer = part.Replace("t", "cm", "vm");
        writer.WriteAttributeString("t", "inlineStr");
        writer.WriteStartElement("is", part.Namespace);
        writer.WriteStartElement("t", part.Namespace);
        writer.WriteAttributeString("xml", "space", ns: null, "preserve");
        writer.WriteString(text);
        writer.WriteEndElement();
        writer.WriteEndElement();
        writer.WriteEndElement();
        while (part.NextInside(depth))
        {
            _hasRemovedFormula |= part.Name == "f";
            if (part.Name == "f" && part.Number("si") is { } index && part.ReadText() is [_, ..] formula)
            {
                _unsharedFormulas[index] = formula;
            }
        }
    }

    /// <summary>A formula from which an XRI is recovered names no cells, so it reads the same in each.</summary>
    private void UnshareFormula(XmlPart part)
    {
        var depth = part.Depth;
        while (part.NextInside(depth))
        {
            if (
                part.Name == "f"
                && part.Number("si") is { } index
                && _unsharedFormulas.TryGetValue(index, out var text)
            )
            {
                var writer = part.Replace("t", "si", "ref");
                writer.WriteString(text);
                writer.WriteEndElement();
            }
        }
    }
}
