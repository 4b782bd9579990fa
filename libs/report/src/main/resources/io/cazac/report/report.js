new RunPage().show(JSON.parse(byId('data').textContent));
