namespace Xri.Engine.Tables;

/// <summary>What the caller knows about a file's content.</summary>
internal enum Expectation
{
    AbsoluteXris,
    MaybeRelativeXris,

    /// <summary>
    /// Several columns, with the XRIs first unless a header says otherwise. Rows may differ in length.
    /// </summary>
    Table,
}

/// <summary>The table that a caller has asked for, and the way to tell that caller about it.</summary>
/// <param name="Path">The file.</param>
/// <param name="Options">The user's choices.</param>
/// <param name="Expectation">What the file should hold.</param>
/// <param name="IsKnownHeader">Recognises a header of the caller's own making, which leaves nothing to guess.</param>
internal sealed record TableRequest(
    string Path,
    XriTableOptions Options,
    Expectation Expectation = Expectation.AbsoluteXris,
    Func<IReadOnlyList<string>, bool>? IsKnownHeader = null
)
{
    /// <summary>The file, as a message names it.</summary>
    public string File => DisplayText.Quote(Path);

    public bool IsNamedAsTable => Files.ExtensionOf(Path) is ".csv" or ".tsv";

    public void Warn(string cause, XriRemedy? remedy = null) =>
        Options.Warn?.Invoke(Options.Adviser.Explain(cause, remedy));

    /// <summary>A failure whose message begins with the file's name.</summary>
    public XriException Unsupported(string predicate, XriRemedy? remedy = null, Exception? cause = null) =>
        new(XriErrorCode.UnsupportedFile, $"{File} {predicate}", cause) { Remedy = remedy };
}
