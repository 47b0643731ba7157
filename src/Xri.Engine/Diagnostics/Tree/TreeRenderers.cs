namespace Xri.Engine.Diagnostics.Tree;

/// <summary>Draws the tree as a Mermaid flowchart.</summary>
internal sealed class MermaidTree
{
    private readonly List<string> _lines = ["flowchart LR", "    classDef failed stroke:#c00,stroke-width:2px"];
    private int _nodes;

    public IEnumerable<string> Draw(TreeNode top)
    {
        foreach (var root in top.Children)
        {
            Add(root);
        }

        return _lines;
    }

    /// <summary>
    /// Writes all but harmless characters as entity codes, so that no text becomes HTML, Markdown, an icon or Mermaid
    /// syntax.
    /// </summary>
    private static string Label(string text)
    {
        var visible = DisplayText.Escape(text);
        var pieces = visible.Select((c, index) => IsHarmless(visible, index) ? c.ToString() : $"#{(int)c};");
        return $"\"{string.Concat(pieces)}\"";
    }

    private static bool IsHarmless(string text, int index)
    {
        var c = text[index];
        if (c == ':')
        {
            return !text.HasPrefix("fa-", index + 1);
        }

        return c >= 0x80 || char.IsAsciiLetterOrDigit(c) || " ./,=@-()?".Contains(c);
    }

    private string Add(TreeNode node)
    {
        var id = NextId();
        _lines.Add($"    {id}[{Label(node.Label)}]");
        foreach (var (kind, text) in node.Notes)
        {
            var noteId = NextId();
            var style = kind == NoteKind.Failure ? ":::failed" : "";
            _lines.Add($"    {id} -. {TreeNode.Caption(kind)} .-> {noteId}([{Label(text)}]){style}");
        }

        foreach (var child in node.Children)
        {
            var childId = Add(child);
            _lines.Add($"    {id} --> {childId}");
        }

        return id;
    }

    private string NextId()
    {
        _nodes++;
        return $"n{_nodes}";
    }
}

/// <summary>Draws the tree for a terminal.</summary>
internal static class TextTree
{
    public static IEnumerable<string> Draw(TreeNode top)
    {
        var lines = new List<string>();
        foreach (var root in top.Children)
        {
            Draw(root, branch: "", indent: "", lines);
        }

        return lines;
    }

    private static void Draw(TreeNode node, string branch, string indent, List<string> lines)
    {
        lines.Add(branch + DisplayText.Escape(node.Label));
        var trunk = node.Children.Count > 0 ? "\u2502 " : "  ";
        foreach (var (kind, text) in node.Notes)
        {
            lines.Add($"{indent}{trunk}{TreeNode.Caption(kind)}: {DisplayText.Escape(text)}");
        }

        foreach (var child in node.Children)
        {
            if (child == node.Children[^1])
            {
                Draw(child, indent + "\u2514\u2500 ", indent + "   ", lines);
            }
            else
            {
                Draw(child, indent + "\u251C\u2500 ", indent + "\u2502  ", lines);
            }
        }
    }
}
