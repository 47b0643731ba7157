namespace Xri.Engine;

/// <summary>Draws the tree as a Mermaid flowchart.</summary>
internal sealed class MermaidTree
{
    private readonly List<string> _lines = ["flowchart LR", "    classDef failed stroke:#c00,stroke-width:2px"];
    private int _nodes;

    public IEnumerable<string> Draw(TreeNode top)
    {
        top.Children.ForEach(root => Add(root));
        return _lines;
    }

    /// <summary>Writes all but harmless characters as entity codes, so that no text becomes HTML, Markdown, an icon or Mermaid syntax.</summary>
    private static string Label(string text)
    {
        var visible = DisplayText.Escape(text);
        var pieces = visible.Select(
            (c, i) => IsHarmless(c) || (c == ':' && !visible.HasPrefix("fa-", i + 1)) ? c.ToString() : $"#{(int)c};"
        );
        return $"\"{string.Concat(pieces)}\"";

        static bool IsHarmless(char c) => c >= 0x80 || char.IsAsciiLetterOrDigit(c) || " ./,=@-()?".Contains(c);
    }

    private string Add(TreeNode node)
    {
        var id = NextId();
        _lines.Add($"    {id}[{Label(node.Label)}]");
        foreach (var (kind, text) in node.Notes)
        {
            _lines.Add(
                $"    {id} -. {TreeNode.Caption(kind)} .-> {NextId()}([{Label(text)}]){(kind == NoteKind.Failure ? ":::failed" : "")}"
            );
        }

        foreach (var child in node.Children)
        {
            _lines.Add($"    {id} --> {Add(child)}");
        }

        return id;
    }

    private string NextId() => $"n{++_nodes}";
}
