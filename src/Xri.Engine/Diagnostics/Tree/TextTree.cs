namespace Xri.Engine;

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
