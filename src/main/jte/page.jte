@import io.robroc.report.Page
@param Page page
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>${page.title()}</title>
<style>$unsafe{page.style()}</style>
</head>
<body>
<h1>${page.title()}</h1>
@for(String paragraph : page.paragraphs())
<p>${paragraph}</p>
@endfor
@if(!page.warnings().isEmpty())
<div class="warnings">
<h2>Warnings</h2>
<ul>
@for(String warning : page.warnings())
<li>${warning}</li>
@endfor
</ul>
</div>
@endif
<noscript><p>The tables and charts need JavaScript. They load nothing from anywhere.</p></noscript>
<main>
<div id="controls" role="group" aria-label="What the page shows"></div>
<div id="figures"></div>
</main>
@if(!page.methods().isEmpty())
<h2>Methods, for a paper</h2>
<p id="methods">${page.methods()}</p>
@endif
<h2>To repeat this</h2>
<pre>${page.command()}</pre>
<p class="note">${page.footer()}</p>
<script type="application/json" id="data">$unsafe{page.data()}</script>
<script>$unsafe{page.script()}</script>
</body>
</html>
