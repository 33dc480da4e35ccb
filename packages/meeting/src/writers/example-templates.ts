const html = `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{{ heading }}</title>
</head>
<body>
<main>
<h1>{{ heading }}</h1>
<p>{{ opening }}. {{ closing }}. <a href="{{ logLink }}">Full logs</a></p>
{%- for gap in gaps %}
<p>{{ gap.text }}</p>
{%- endfor %}
{%- for section in topics %}
<h2>{% if section.topic %}{{ section.topic.text }}{% else %}Before the first topic{% endif %}</h2>
<ul>
{%- for item in section.items %}
<li>{% if item.label %}<b>{{ item.label }}:</b> {% endif %}
{%- if item.url %}<a href="{{ item.url }}">{{ item.text }}</a>{% else %}{{ item.text }}{% endif %}
(<a href="{{ logLink }}#l-{{ item.line }}">{{ item.nick }}</a>, {{ item.time }})
{%- for detail in item.details %}<br>{{ detail }}{% endfor %}</li>
{%- endfor %}
</ul>
{%- endfor %}
<h2>Action items</h2>
<ul>
{%- for action in actions %}
<li>{{ action.text }} <code>{{ action.id }}</code></li>
{%- endfor %}
</ul>
<h2>Action items, by person</h2>
<dl>
{%- for person in byPerson %}
<dt>{{ person.nick }}</dt>{% for action in person.actions %}<dd>{{ action.text }}</dd>{% endfor %}
{%- endfor %}
</dl>
<h2>People present (lines said)</h2>
<p>{% for person in people %}{{ person.nick }} ({{ person.lines }}){% unless forloop.last %}, {% endunless %}{% endfor %}</p>
</main>
</body>
</html>
`;

const text = `{{ heading }}

{{ opening }}. {{ closing }}.
Full logs: {{ logUrl }}
{% for gap in gaps %}{{ gap.text }}
{% endfor %}
{%- for section in topics %}
{% if section.topic %}{{ section.topic.text }}{% else %}Before the first topic{% endif %}
{% for item in section.items %}  * {% if item.label %}{{ item.label }}: {% endif %}{{ item.text }} ({{ item.nick }}, {{ item.time }})
{% for detail in item.details %}    {{ detail }}
{% endfor %}{% endfor %}{% endfor %}
Action items
{% for action in actions %}  * {{ action.text }} [{{ action.id }}]
{% endfor %}
Action items, by person
{% for person in byPerson %}  * {{ person.nick }}
{% for action in person.actions %}    * {{ action.text }}
{% endfor %}{% endfor %}
People present (lines said)
{% for person in people %}  * {{ person.nick }} ({{ person.lines }})
{% endfor %}`;

/** The templates that `template=+NAME` stands for. They are code, not files, so that they survive bundling. */
export const exampleTemplates: ReadonlyMap<string, string> = new Map([
  ["+template.html", html],
  ["+template.txt", text],
]);
